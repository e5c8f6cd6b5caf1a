#include "dsp/sources/setup/setup.h"

#include "dsp/sources/recording/recording.h"
#include "dsp/sources/recording/route.h"
#include "dsp/sources/setup/apo.h"
#include "dsp/sources/setup/terms.h"

#include <array>
#include <tuple>

namespace cauchy {
namespace {

using std::size_t;

Opener openerOf(const Setup& setup) {
    return [&setup](const SetupFile& from, const std::string& name, Holding holding) -> const SetupFile& {
        const auto found = from.named.find(name);
        if (found == from.named.end() ||
            setup.files.at(found->second).isSound() != (holding == Holding::sound))
            throw Error(text('"', name, "\" was not read when the setup was opened. Open the setup again."));
        return setup.files[found->second];
    };
}

/// The less the better: the rate itself or any, then the next higher, then the next lower.
std::pair<bool, double> distance(double offeredHz, double rateHz) {
    return offeredHz == 0 ? std::pair(false, 0.0)
                          : std::pair(offeredHz < rateHz, std::abs(offeredHz - rateHz));
}

/// Equalizer APO works at one rate, and needs sound files of that rate.
double apoRateHz(const Setup& setup, double rateHz) {
    std::vector<double> offered;
    for (const SetupFile& file : setup.files)
        if (file.sound.rateHz > 0)
            offered.push_back(file.sound.rateHz);
    return offered.empty()
               ? rateHz
               : std::ranges::min(offered, {}, [=](double each) { return distance(each, rateHz); });
}

/// The count of channels comes before the rate. Where none has that count, mono suits any.
std::pair<const SetupFile*, Purpose> choose(const Setup& setup, double rateHz, const Bus& bus) {
    std::vector<std::pair<const SetupFile*, Purpose>> choices;
    for (const size_t place : setup.choices) {
        Notes gathered;
        const SetupFile& file = setup.files.at(place);
        choices.emplace_back(&file, purposeOf(file, setup.language, openerOf(setup), gathered));
    }
    const size_t wanted = bus.inputs.empty() ? 2 : bus.inputs.size();
    return std::ranges::min(choices, {}, [&](const auto& choice) {
        const size_t inputs = choice.second.inputs;
        return std::tuple(inputs != wanted, inputs != 1, std::max(inputs, wanted) - std::min(inputs, wanted),
                          distance(choice.second.rateHz, rateHz));
    });
}

Response resolveChoice(const Setup& setup, double rateHz, const Bus& bus, Notes& notes) {
    if (setup.language == Setup::Language::equalizerApo)
        return resolveApo(setup.files.at(setup.choices.front()), apoRateHz(setup, rateHz), bus,
                          openerOf(setup), notes);
    const SetupFile& file = *choose(setup, rateHz, bus).first;
    if (setup.choices.size() > 1)
        notes.emplace_back(Note::Kind::setupChosen, setup.name, setup.choices.size(), file.name);
    if (file.isSound()) {
        if (resolved(Layout::automatic, file.sound.channels.size(), bus) == Layout::automatic)
            throw Error(text('"', file.name,
                             "\" needs a layout for these channels. Open it by itself, and choose one."));
        return route(file.sound, {}, bus);
    }
    Notes gathered;
    return sum(readTerms(file, setup.language, openerOf(setup), gathered), rateHz);
}

} // namespace

std::string describe(const Setup& setup) {
    constexpr std::array names{"Sound files", "jconvolver setup", "Convolver setup", "Equalizer APO setup"};
    return text(names.at(static_cast<size_t>(setup.language)),
                setup.choices.size() > 1 ? text(", ", setup.choices.size(), " choices") : "");
}

double ownRateHz(const Setup& setup, double rateHz) {
    if (setup.language == Setup::Language::equalizerApo)
        return apoRateHz(setup, rateHz);
    const double ownHz = choose(setup, rateHz, {}).second.rateHz;
    return ownHz > 0 ? ownHz : rateHz;
}

Response resolveSetup(const Setup& setup, double rateHz, const Bus& bus, Notes& notes) {
    Response ir = resolveChoice(setup, rateHz, bus, notes);
    if (findPeak(ir.taps).magnitude == 0)
        throw Error(text('"', setup.name,
                         "\" lets no sound through on these channels. Correct its channels and gains."));
    checkIr(ir.taps, text("What \"", setup.name, "\" comes to"));
    return ir;
}

} // namespace cauchy
