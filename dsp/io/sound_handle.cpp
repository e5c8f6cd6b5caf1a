#include "dsp/io/sound_handle.h"

#include <sndfile.h>

#include <algorithm>
#include <mutex>
#include <utility>

namespace cauchy {

struct SoundHandle::Callbacks {
    static SoundHandle& owner(void* self) { return *static_cast<SoundHandle*>(self); }

    static sf_count_t length(void* self) {
        const FileView& view = owner(self).view_;
        return static_cast<sf_count_t>(std::min(owner(self).file_.size(), view.end) - view.start);
    }
    static sf_count_t tell(void* self) {
        return static_cast<sf_count_t>(owner(self).file_.position() - owner(self).view_.start);
    }

    static sf_count_t seek(sf_count_t offset, int whence, void* self) {
        const sf_count_t origin = whence == SEEK_CUR ? tell(self) : whence == SEEK_END ? length(self) : 0;
        if (offset < -origin || offset > SF_COUNT_MAX - origin)
            return -1;
        owner(self).file_.seek(owner(self).view_.start + static_cast<std::uint64_t>(origin + offset));
        return tell(self);
    }

    static sf_count_t read(void* bytes, sf_count_t count, void* self) {
        const std::uint64_t start = owner(self).file_.position();
        const std::size_t done = owner(self).file_.read(bytes, static_cast<std::size_t>(count));
        for (const HeaderPatch& patch : owner(self).view_.patches)
            for (std::size_t byte = 0; byte < patch.bytes.size(); ++byte)
                if (const std::uint64_t at = patch.offset + byte; at >= start && at < start + done)
                    static_cast<char*>(bytes)[at - start] = patch.bytes[byte];
        return static_cast<sf_count_t>(done);
    }

    static sf_count_t write(const void* bytes, sf_count_t count, void* self) {
        return static_cast<sf_count_t>(owner(self).file_.write(bytes, static_cast<std::size_t>(count)));
    }
};

SoundHandle::SoundHandle(File& file, int mode, SF_INFO& info, FileView view)
    : file_(file), view_(std::move(view)) {
    SF_VIRTUAL_IO callbacks{Callbacks::length, Callbacks::seek, Callbacks::read, Callbacks::write,
                            Callbacks::tell};
    file_.seek(view_.start);

    // libsndfile keeps the outcome of the latest open in a global variable.
    static std::mutex opening;
    const std::scoped_lock lock(opening);
    handle_ = sf_open_virtual(&callbacks, mode, &info, this);
    if (handle_ == nullptr)
        openProblem_ = sf_strerror(nullptr);
}

std::string SoundHandle::problem() const {
    const std::string sentence = handle_ != nullptr ? sf_strerror(handle_) : openProblem_;
    return sentence.substr(0, sentence.find_last_not_of(". \n") + 1);
}

bool SoundHandle::close() noexcept {
    return handle_ == nullptr || sf_close(std::exchange(handle_, nullptr)) == SF_ERR_NO_ERROR;
}

} // namespace cauchy
