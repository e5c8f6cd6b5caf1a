#include "standalone/audio/output_filter.h"

#include "dsp/io/file_names.h"
#include "dsp/model/correction_preset.h"
#include "dsp/model/preset_library.h"
#include "dsp/response/downmix.h"

#include <algorithm>

namespace cauchy {
namespace {

Preset wetOnly(Preset preset) {
    preset.values.set(ParameterId::mix, 100).set(ParameterId::bypass, 0);
    return preset;
}

bool hasOwnChannels(const Speakers& outputs, const Speakers& channels) {
    const std::vector<Feed> feeds = downmix(outputs, channels);
    return feeds.size() == outputs.size() && std::ranges::all_of(feeds, [&feeds](const Feed& each) {
               return std::ranges::count(feeds, each.from, &Feed::from) == 1 &&
                      std::ranges::count(feeds, each.to, &Feed::to) == 1;
           });
}

} // namespace

OutputFilter::OutputFilter(Preset preset, const StreamWiring& wiring)
    : name_(preset.name.empty() ? preset.sources.first->name() : preset.name),
      effect_(wetOnly(std::move(preset))) {
    // What a setup or a head comes to depends on the bus, so its inputs are known only once it is built.
    const Bus bus = wiring.bus();
    prepare(wiring, bus.inputs);
    const Wiring& first = ir_->original->wiring;
    const Speakers inputs = first.isPlain()           ? bus.outputs
                            : first.inputs.size() < 2 ? stereoSpeakers()
                                                      : first.inputs;
    if (inputs != bus.inputs)
        prepare(wiring, inputs);

    const Wiring& own = ir_->original->wiring;
    if ((!own.isPlain() || ir_->isCrossover) && !hasOwnChannels(own.outputs, wiring.outputs))
        throw Error(text("The output filter \"", name_, "\" has ", own.outputs.size(),
                         " outputs, which do not match the ", wiring.outputs.size(),
                         " output channels in use. Choose a channel for each."));
}

void OutputFilter::prepare(const StreamWiring& wiring, const Speakers& inputs) {
    effect_.prepare({.rateHz = wiring.rateHz,
                     .bus = {inputs, wiring.bus().outputs},
                     .blockFrames = wiring.blockFrames,
                     .drivesLoudspeakers = true});
    const EffectStatus status = effect_.status();
    if (status.failure)
        throw Error(text("The output filter \"", name_, "\" cannot run here. ", status.failure->message));
    ir_ = status.ir;
}

std::optional<Correction> OutputFilter::correction() const {
    const EffectStatus status = effect_.status();
    const Correction* own = correctionIn(status.document->sound);
    return own != nullptr ? std::optional(*own) : std::nullopt;
}

void OutputFilter::changeTo(Preset preset) {
    effect_.submit(edits::choosePreset([wet = wetOnly(std::move(preset))] { return wet; }));
}

Preset readOutputFilter(const IrRequest& request) {
    if (request.files.size() == 1 && isPresetFile(request.files.front()))
        return readPreset(request.files.front());
    Preset preset{.sources = {readIr(request)}};
    preset.sources.check();
    preset.values.set(ParameterId::normalize, parameter(ParameterId::normalize).parse("off"));
    return preset;
}

} // namespace cauchy
