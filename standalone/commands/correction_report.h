#pragma once

#include "dsp/correct/design.h"

namespace cauchy {

/// What was done to each speaker, and how far from the target it was and is expected to be.
void sayCorrection(const Correction& correction, const CorrectionDesign& design);
void sayCorrectionAsJson(const Correction& correction, const CorrectionDesign& design);

} // namespace cauchy
