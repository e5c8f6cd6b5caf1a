#include "dsp/readers/formats/formats.h"

namespace cauchy {

const Format formats::filterList{
    [](IrFile& file) { return isEqCurve(file.text()); },
    [](IrFile& file) { return makeSource(parseEqCurve(file.name(), file.bytes())); }};

} // namespace cauchy
