// Convolver's .cfg, which Roon and JRiver read too:
//
//     44100 2 2 0     the rate, the inputs, the outputs, and the outputs' channel mask
//     0 0             each input's delay in milliseconds, and
//     0 0             each output's; older files have only this line, or neither
//     left.wav        then for each filter: its file,
//     0               its channel there,
//     0.0             the inputs that it hears, and
//     0.0 -1.5        the outputs that it feeds: here the first, and the second at -0.5

#include "dsp/io/channel_order.h"
#include "dsp/signal/edit.h"
#include "dsp/sources/setup/terms.h"

#include <charconv>

namespace cauchy {
namespace {

using std::size_t;

std::vector<std::string_view> wordsOf(const Line& line) {
    return split(line.text, " \t");
}

bool isComment(const Line& line) {
    return line.text.starts_with('#');
}

bool isNumbers(const Line& line) {
    return std::ranges::all_of(wordsOf(line),
                               [](std::string_view word) { return parseNumber(word).has_value(); });
}

std::optional<std::uint32_t> maskIn(std::string_view digits) {
    digits.remove_prefix(lowerCase(digits).starts_with("0x") ? 2 : 0);
    std::uint32_t mask = 0;
    const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), mask, 16);
    return problem == std::errc() && end == digits.data() + digits.size() ? std::optional(mask)
                                                                          : std::nullopt;
}

void readHeader(const Line& line, SetupTerms& terms) {
    std::vector<std::string_view> words = wordsOf(line);
    words.resize(4);
    terms.rateHz = static_cast<double>(wholeNumber(
        words[0], "the sample rate", static_cast<size_t>(minRateHz), static_cast<size_t>(maxRateHz)));
    const size_t inputs = wholeNumber(words[1], "the count of inputs", 1, maxSpeakers);
    const size_t outputs = wholeNumber(words[2], "the count of outputs", 1, maxSpeakers);
    const Speakers named = speakersOfMask(maskIn(words[3]).value_or(0), outputs);
    terms.bus.outputs = outputs > 2 && !named.empty() ? named : plainSpeakers(outputs);
    terms.bus.inputs = inputs == outputs ? terms.bus.outputs : plainSpeakers(inputs);
}

/// Those of the inputs, and then those of the outputs.
std::vector<size_t> delaysIn(std::span<const Line> lines, const SetupTerms& terms) {
    const size_t inputs = terms.bus.inputs.size(), outputs = terms.bus.outputs.size();
    std::vector<size_t> delays;
    for (const Line& line : lines)
        for (const std::string_view word : wordsOf(line)) {
            const double seconds = *parseNumber(word) / 1000;
            if (seconds < 0 || seconds * terms.rateHz > maxIrFrames)
                throw Error(excerpt(word) + " cannot be a delay in milliseconds. Correct it.");
            delays.push_back(framesIn(seconds, terms.rateHz));
        }
    if (std::ranges::count(delays, 0) == std::ssize(delays))
        return std::vector<size_t>(inputs + outputs);
    if (lines.size() == 1 && delays.size() == outputs)
        delays.insert(delays.begin(), inputs, 0);
    if (delays.size() != inputs + outputs || (lines.size() == 2 && wordsOf(lines[0]).size() != inputs))
        throw Error(text("there must be a line of ", inputs, " delays for the inputs, and one of ", outputs,
                         " for the outputs."));
    return delays;
}

struct Share {
    size_t channel;
    double gain;
};

/// The whole part of each number is a channel. Its sign and its decimals are a gain, where none stand for 1.
std::vector<Share> sharesIn(const Line& line, std::string_view what, size_t channels) {
    std::vector<Share> shares;
    for (std::string_view word : wordsOf(line)) {
        if (!parseNumber(word) || word.find_first_of("eE") != std::string_view::npos)
            throw Error(text(excerpt(word), " is not a channel and its gain, such as 1.0 or 0.5."));
        const double sign = word.starts_with('-') ? -1 : 1;
        word = trim(word, "+-");
        const size_t mark = std::min(word.find_first_of(".,"), word.size());
        const double gain = parseNumber(text('0', word.substr(mark))).value_or(0);
        shares.push_back({mark == 0 ? 0 : wholeNumber(word.substr(0, mark), what, 0, channels - 1),
                          sign * (gain == 0 ? 1 : gain)});
    }
    return shares;
}

} // namespace

bool isConvolverCfg(std::string_view text) {
    LineReader lines(text);
    std::optional<Line> line = lines.next();
    while (line && isComment(*line))
        line = lines.next();
    const std::vector<std::string_view> words = wordsOf(line.value_or(Line()));
    const auto isWhole = [](std::string_view word) { return std::ranges::all_of(word, isDigit); };
    if (words.size() != 4 || !std::all_of(words.begin(), words.end() - 1, isWhole) ||
        parseNumber(words[0]) < minRateHz || !maskIn(words[3]))
        return false;
    while ((line = lines.next()))
        if (!isComment(*line) && !isNumbers(*line))
            return true;
    return false;
}

SetupTerms readConvolverCfg(const SetupFile& file, const Opener& open) {
    std::vector<Line> lines;
    LineReader reader(file.text);
    while (const auto line = reader.next())
        if (!isComment(*line))
            lines.push_back(*line);
    SetupTerms terms;
    if (lines.size() < 2)
        return terms;

    std::vector<size_t> delays;
    auto next = std::find_if_not(lines.begin() + 1, lines.end(), isNumbers);
    atLine(file, lines[0].number, [&] { readHeader(lines[0], terms); });
    atLine(file, lines[1].number, [&] { delays = delaysIn({lines.begin() + 1, next}, terms); });

    const size_t inputCount = terms.bus.inputs.size();
    for (; next != lines.end(); next += 4) {
        if (lines.end() - next < 4 || isNumbers(*next))
            failAtLine(file.name, next->number,
                       "a filter has four lines: its file, its channel there, its inputs and its outputs.");
        size_t channel = 0;
        std::span<const float> taps;
        std::vector<Share> inputs;
        atLine(file, next[1].number,
               [&] { channel = wholeNumber(next[1].text, "the channel", 0, maxIrChannels); });
        atLine(file, next[0].number,
               [&] { taps = terms.tapsOf(open(file, std::string(next[0].text), Holding::sound), channel); });
        atLine(file, next[2].number, [&] { inputs = sharesIn(next[2], "an input", inputCount); });
        atLine(file, next[3].number, [&] {
            for (const Share output : sharesIn(next[3], "an output", terms.bus.outputs.size()))
                for (const Share input : inputs)
                    terms.add({{input.channel, output.channel},
                               taps,
                               input.gain * output.gain,
                               delays[input.channel] + delays[inputCount + output.channel]});
        });
    }
    return terms;
}

} // namespace cauchy
