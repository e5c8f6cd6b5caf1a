#include "dsp/sources/stored_parts.h"

#include "dsp/io/plain_text.h"
#include "dsp/sources/recording/recording.h"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <boost/crc.hpp>

#include <algorithm>
#include <bit>

namespace cauchy {

using std::size_t;

static_assert(std::endian::native == std::endian::little, "taps are stored as they lie in memory");

std::uint32_t checksum(const Audio& audio) {
    boost::crc_32_type crc;
    for (const Channel& taps : audio.channels)
        crc.process_bytes(taps.data(), taps.size() * sizeof(float));
    return crc.checksum();
}

void verifyChecksum(const Json& owner, const Audio& audio) {
    if (owner.contains("crc32") && owner["crc32"] != checksum(audio))
        throw Error("The taps do not match their checksum.");
}

std::string toBase64(const Channel& taps) {
    using namespace boost::archive::iterators;
    using Encoder = base64_from_binary<transform_width<const char*, 6, 8>>;
    const auto* bytes = reinterpret_cast<const char*>(taps.data());
    std::string digits;
    digits.reserve(taps.size() * 16 / 3 + 4);
    std::copy(Encoder(bytes), Encoder(bytes + taps.size() * sizeof(float)), std::back_inserter(digits));
    digits.append(3 - (digits.size() + 3) % 4, '=');
    return digits;
}

Channel tapsFromBase64(std::string_view digits) {
    using namespace boost::archive::iterators;
    using Decoder = transform_width<binary_from_base64<const char*>, 8, 6>;
    digits = digits.substr(0, digits.find_last_not_of('=') + 1);
    const auto isBase64 = [](char c) { return isLetter(c) || isDigit(c) || c == '+' || c == '/'; };
    const size_t bytes = digits.size() * 3 / 4;
    if (bytes % sizeof(float) != 0 || !std::ranges::all_of(digits, isBase64))
        throw Error("The taps are not whole 32-bit floats in Base64.");
    Channel taps(bytes / sizeof(float));
    std::copy_n(Decoder(digits.data()), bytes, reinterpret_cast<char*>(taps.data()));
    return taps;
}

void addSound(Json& owner, const Audio& sound) {
    Channel all;
    for (const Channel& taps : sound.channels)
        all.insert(all.end(), taps.begin(), taps.end());
    owner["rate"] = sound.rateHz;
    owner["frames"] = sound.frames();
    owner["crc32"] = checksum(sound);
    owner["taps"] = toBase64(all);
}

Audio soundIn(const Json& owner) {
    const Channel all = tapsFromBase64(owner.at("taps").get_ref<const std::string&>());
    const size_t frames = countIn(owner.at("frames"), 1, all.size() + 1);
    if (all.size() % frames != 0 || all.size() / frames > maxIrChannels)
        throw Error(R"(Its "taps" are not whole channels of its "frames".)");
    const double rateHz = owner.at("rate").get<double>();
    Audio sound{rateHz == 0 ? minRateHz : rateHz, {}};
    for (size_t first = 0; first < all.size(); first += frames)
        sound.channels.emplace_back(all.data() + first, all.data() + first + frames);
    verifyChecksum(owner, sound);
    checkIr(sound, "A sound", true);
    sound.rateHz = rateHz;
    return sound;
}

Json notesToJson(const Notes& notes) {
    Json json = Json::array();
    for (const Note& note : notes)
        json.push_back(note.kind == Note::Kind::sentence
                           ? Json(note.words())
                           : Json{{"kind", toText(note.kind)}, {"facts", note.facts}});
    return json;
}

Notes notesIn(const Json& owner) {
    Notes notes;
    for (const Json& json : owner.value("notes", Json::array_t())) {
        if (json.is_string()) {
            notes.push_back(noteFromSentence(json.get<std::string>()));
            continue;
        }
        const std::string key = json.at("kind").get<std::string>();
        const std::optional<Note::Kind> kind = findNoteKind(key);
        if (!kind)
            throw Error(excerpt(key) + " is no kind of note.");
        json.at("facts").get_to(notes.emplace_back(*kind).facts);
    }
    return notes;
}

size_t countIn(const Json& json, size_t least, size_t end) {
    if (!json.is_number_unsigned() || json.get<size_t>() < least || json.get<size_t>() >= end)
        throw Error(text(excerpt(json.dump()), " stands where a whole number from ", least, " to below ", end,
                         " must."));
    return json.get<size_t>();
}

} // namespace cauchy
