#pragma once

// Sums, products and delays of matrices. Other convolvers' setups and a second IR are written in these. Both
// operands have one rate. All throw Error for a result that would pass a limit.

#include "dsp/response/response.h"

#include <span>

namespace cauchy {

/// No paths yet.
[[nodiscard]] Response silentResponse(double rateHz, const Bus& bus);

/// Passes each channel as it is.
[[nodiscard]] Response identityResponse(double rateHz, const Speakers& speakers);

/// Adds taps to one path. The IR grows to hold them.
void addTaps(Response& ir, Ends ends, std::span<const float> taps, double gain = 1,
             std::size_t delayFrames = 0);

/// Adds all paths of an IR that has the same inputs and outputs.
void add(Response& ir, const Response& other, double gain = 1);

/// `first` and then `second`, whose inputs are the first's outputs.
[[nodiscard]] Response chain(const Response& first, const Response& second);

/// Moves all paths by any part of a frame. What would come before the first frame is lost, and a fraction
/// rings for 32 frames to each side.
void delay(Response& ir, double frames);

/// The same sound, as an IR between the bus's own channels.
[[nodiscard]] Response routedTo(const Response& ir, const Bus& bus);

} // namespace cauchy
