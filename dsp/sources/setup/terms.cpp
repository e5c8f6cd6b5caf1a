#include "dsp/sources/setup/terms.h"

#include "dsp/io/file_names.h"
#include "dsp/response/algebra.h"
#include "dsp/signal/edit.h"

#include <cmath>
#include <set>

namespace cauchy {

using std::size_t;

void SetupTerms::add(const SetupTerm& term) {
    constexpr size_t maxTerms = 4 * maxSpeakers * maxSpeakers;
    if (terms.size() == maxTerms)
        throw Error(text("there are more than ", maxTerms, " filters. Remove some."));
    terms.push_back(term);
}

std::span<const float> SetupTerms::tapsOf(const SetupFile& file, size_t channel) {
    const Audio& sound = file.sound;
    if (channel >= sound.channels.size())
        throw Error(text('"', file.name, "\" has only ", sound.channels.size(),
                         sound.channels.size() == 1 ? " channel" : " channels", ". Choose another."));
    if (rateHz == 0)
        rateHz = sound.rateHz;
    if (sound.rateHz != 0 && sound.rateHz != rateHz)
        throw Error(text('"', file.name, "\" is at ", sound.rateHz, " Hz, and the setup at ", rateHz,
                         " Hz. Use files of one rate."));
    return sound.channels[channel];
}

Response sum(const SetupTerms& terms, double rateHz) {
    Response ir = silentResponse(terms.rateHz > 0 ? terms.rateHz : rateHz, terms.bus);
    std::set<Ends> paths;
    size_t frames = 0, work = 0;
    for (const SetupTerm& term : terms.terms) {
        paths.insert(term.ends);
        frames = std::max(frames, term.delayFrames + term.taps.size());
        work += term.taps.size();
    }
    checkIrLength(static_cast<double>(frames), ir.taps.rateHz);
    checkResponseSize(paths.size(), frames);
    if (work > 16 * maxResponseTaps)
        throw Error(text("The setup adds up more than ", 16 * maxResponseTaps, " taps. Use fewer filters."));
    for (const SetupTerm& term : terms.terms)
        addTaps(ir, term.ends, term.taps, term.gain, term.delayFrames);
    return ir;
}

size_t wholeNumber(std::string_view word, std::string_view what, size_t least, size_t most) {
    const double number = parseNumber(word).value_or(-1);
    if (number < static_cast<double>(least) || number > static_cast<double>(most) ||
        number != std::floor(number))
        throw Error(text(what, " is ", word.empty() ? "missing" : excerpt(word),
                         ". Give a whole number from ", least, " to ", most, "."));
    return static_cast<size_t>(number);
}

SetupTerms readTerms(const SetupFile& file, Setup::Language language, const Opener& open, Notes& notes) {
    SetupTerms terms = language == Setup::Language::jconvolver ? readJconvolverConf(file, open, notes)
                                                               : readConvolverCfg(file, open);
    if (terms.terms.empty())
        throw Error(text('"', file.name, "\" leads no input to an output. Add a filter to it."));
    if (terms.rateHz == 0) // Folve has a setup for each rate, which only its name tells
        terms.rateHz = rateInName(file.name).value_or(0);
    return terms;
}

Purpose purposeOf(const SetupFile& file, Setup::Language language, const Opener& open, Notes& notes) {
    if (file.isSound())
        return {file.sound.rateHz, file.sound.channels.size()};
    const SetupTerms terms = readTerms(file, language, open, notes);
    return {terms.rateHz, terms.bus.inputs.size()};
}

} // namespace cauchy
