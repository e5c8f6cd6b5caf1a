#pragma once

#include "dsp/correct/correction.h"
#include "dsp/sources/ir_source.h"

namespace cauchy {

extern const SourceKind correctionKind;
[[nodiscard]] std::unique_ptr<IrSource> makeSource(Correction correction);

} // namespace cauchy
