#include "dsp/io/file_names.h"
#include "dsp/readers/formats/formats.h"

namespace cauchy {

const Format formats::rawSamples{[](IrFile&) { return true; },
                                 [](IrFile& file) {
                                     return makeSource(parseRawTaps(file.name(), file.bytes(),
                                                                    file.options().encoding,
                                                                    folderNameOf(file.path())));
                                 }};

} // namespace cauchy
