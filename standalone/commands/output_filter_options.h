#pragma once

#include "standalone/audio/devices.h"
#include "standalone/audio/live_chain.h"
#include "standalone/commands/command.h"

namespace cauchy {

/// --output-filter and --output-layout.
[[nodiscard]] Options outputFilterOptions(IrRequest& target);

/// --howl-guard and --ceiling.
[[nodiscard]] Options guardOptions(Guards& target);

/// The list of channels for an IR that has more than two outputs of its own, such as a crossover, or else
/// empty.
[[nodiscard]] std::string outputChannelsFor(const Sources& sources, double rateHz);

/// The same for the filter that the options name, which is read for that. Throws Error.
[[nodiscard]] std::string outputChannelsFor(const IrRequest& filter, double rateHz);

/// The filter that the options name, or else the one that the window keeps for this output, or else null. It
/// tells the user which. A new correction is measured without the one that is kept. Throws Error.
[[nodiscard]] std::unique_ptr<OutputFilter> chooseOutputFilter(const IrRequest& filter, const Device& output,
                                                               std::span<const Device> devices,
                                                               const StreamWiring& wiring,
                                                               bool isForCorrection = false);

} // namespace cauchy
