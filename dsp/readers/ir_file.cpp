#include "dsp/readers/ir_file.h"

#include "dsp/io/atomic_file.h"
#include "dsp/io/plain_text.h"
#include "dsp/readers/text_taps.h"

#include <algorithm>
#include <utility>

namespace cauchy {

IrFile::IrFile(std::filesystem::path path, const ReadOptions& options)
    : path_(std::move(path)), name_(toUtf8(path_.filename())), options_(options) {
    if (isStandardStream(path_)) // which only a sound file's reader may touch
        return;
    head_ = File(path_).readAt(0, 1024);
    if (head_.empty())
        refuse("is empty. Copy or export it again.");
}

std::string_view IrFile::bytes() {
    if (!bytes_)
        bytes_ = readFile(path_, std::max(maxRawBytes, maxTextBytes));
    return *bytes_;
}

bool IrFile::isText() {
    if (!std::exchange(isDecoded_, true))
        text_ = decodeText(bytes());
    return text_.has_value();
}

std::string_view IrFile::text() {
    return isText() ? std::string_view(*text_) : std::string_view();
}

void IrFile::refuse(std::string_view predicate) const {
    throw Error(cauchy::text('"', name_, "\" ", predicate));
}

} // namespace cauchy
