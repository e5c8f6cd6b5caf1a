#include "dsp/io/plain_text.h"
#include "dsp/sources/curve/apo_line.h"
#include "dsp/sources/setup/apo.h"
#include "dsp/sources/stored_parts.h"

namespace cauchy {
namespace {

constexpr std::array<std::string_view, 4> languages{"none", "jconvolver", "convolver", "equalizer-apo"};

/// A # may also stand in a file's name or a quotation.
std::string_view withoutRemark(std::string_view command, Setup::Language language) {
    if (language == Setup::Language::equalizerApo) {
        const bool mayHoldName =
            isOneOf(ApoLine(command).name, "include", "convolution") || contains(command, "\"");
        return command.substr(0, command.find(mayHoldName ? " # " : "#"));
    }
    const std::size_t remark = std::min(command.find(" #"), command.find("\t#"));
    const std::size_t quote = command.find_first_of("\"'");
    if (quote >= remark)
        return command.substr(0, remark);
    const std::size_t closing = command.find(command[quote], quote + 1);
    return command.substr(0, closing == notFound ? notFound : command.find('#', closing));
}

/// People share presets and projects, and a setup can include any text on the disk. So only its commands are
/// stored, each on the line where it stood.
std::string commandsIn(std::string_view text, Setup::Language language) {
    using enum Setup::Language;
    std::string commands;
    std::size_t lineNumber = 1;
    for (LineReader lines(text); const auto line = lines.next();) {
        const std::string_view words = line->text;
        if (language == equalizerApo ? !isApoCommand(words) : words.starts_with('#'))
            continue;
        commands.append(line->number - std::exchange(lineNumber, line->number), '\n');
        commands += language == convolver ? words : withoutRemark(words, language);
    }
    return commands;
}

class SetupSource final : public SourceOf<Setup> {
public:
    using SourceOf::SourceOf;

    const SourceKind& kind() const override { return setupKind; }
    std::string name() const override { return content.name; }
    Notes notes() const override { return content.notes; }
    SourceFacts facts(const Bus& /*bus*/) const override { return {.format = describe(content)}; }
    double ownRateHz(double rateHz) const override { return cauchy::ownRateHz(content, rateHz); }

    Speakers ownOutputs(double rateHz) const override {
        Notes toldLater;
        return resolveSetup(content, rateHz, {}, toldLater).wiring.outputs;
    }

    std::size_t sampleBytes() const override {
        std::size_t bytes = 0;
        for (const SetupFile& file : content.files)
            bytes += file.sound.bytes();
        return bytes;
    }

    Response resolve(double rateHz, const Bus& bus, Phase /*eqPhase*/, Notes& notes) const override {
        return resolveSetup(content, rateHz, bus, notes);
    }

    Json store() const override {
        Notes notes = content.notes;
        for (Note& note : notes)
            if (note.kind == Note::Kind::lineSkipped && !note.facts.empty())
                note.facts.back() = "whose text is not stored"; // it quotes the line
        Json json{{"name", content.name},
                  {"language", languages.at(static_cast<std::size_t>(content.language))},
                  {"notes", notesToJson(notes)},
                  {"choices", content.choices}};
        for (const SetupFile& file : content.files) {
            Json& stored = json["files"].emplace_back(Json{{"name", file.name}});
            if (file.isSound())
                addSound(stored, file.sound);
            else
                stored.update({{"text", commandsIn(file.text, content.language)}, {"named", file.named}});
        }
        return json;
    }
};

std::unique_ptr<IrSource> restoreSetup(const Json& json) {
    Setup setup{.name = json.value("name", ""), .notes = notesIn(json)};
    const std::string language = json.at("language").get<std::string>();
    const auto index = std::ranges::find(languages, language) - languages.begin();
    if (index == std::ssize(languages))
        throw Error(excerpt(language) + " is no language of a setup.");
    setup.language = static_cast<Setup::Language>(index);

    const auto& files = json.at("files").get_ref<const Json::array_t&>();
    for (const Json& stored : files) {
        SetupFile& file =
            setup.files.emplace_back(SetupFile{stored.value("name", ""), stored.value("text", "")});
        if (stored.contains("taps"))
            file.sound = soundIn(stored);
        if (stored.contains("named"))
            for (const auto& [name, place] : stored["named"].get_ref<const Json::object_t&>())
                file.named.emplace(name, countIn(place, 0, files.size()));
    }
    for (const Json& place : json.at("choices"))
        setup.choices.push_back(countIn(place, 0, files.size()));
    const auto lacksRate = [&](std::size_t place) {
        return setup.files[place].isSound() && setup.files[place].sound.rateHz == 0;
    };
    if (setup.choices.empty() || std::ranges::any_of(setup.choices, lacksRate))
        throw Error(R"(Its "choices" must be texts, or sounds with a rate.)");
    return makeSource(std::move(setup));
}

} // namespace

const SourceKind setupKind{"setup", restoreSetup};

std::unique_ptr<IrSource> makeSource(Setup setup) {
    return std::make_unique<SetupSource>(std::move(setup));
}

} // namespace cauchy
