#pragma once

#include <atomic>
#include <chrono>
#include <thread>

namespace cauchy {

/// Points to an object that the audio thread uses, and that its owner may replace while sound plays.
template <typename Object>
class AudioThreadPointer {
public:
    /// Returns when the audio thread has let go of the previous object, which may then be destroyed.
    void set(Object* object) noexcept {
        object_ = object;
        const unsigned seen = edges_;
        while (seen % 2 == 1 && edges_ == seen)
            std::this_thread::sleep_for(std::chrono::microseconds(200));
    }

    /// The audio thread's hold on the object, which may be null. It is wait-free.
    class Use {
    public:
        explicit Use(AudioThreadPointer& pointer) noexcept : pointer_(pointer) {
            ++pointer.edges_;
            object_ = pointer.object_;
        }
        ~Use() { ++pointer_.edges_; }
        Use(const Use&) = delete;
        Use& operator=(const Use&) = delete;

        explicit operator bool() const noexcept { return object_ != nullptr; }
        Object& operator*() const noexcept { return *object_; }
        Object* operator->() const noexcept { return object_; }

    private:
        AudioThreadPointer& pointer_;
        Object* object_;
    };

    [[nodiscard]] Use use() noexcept { return Use(*this); }

private:
    std::atomic<Object*> object_ = nullptr;
    std::atomic<unsigned> edges_ = 0; ///< odd during a Use
};

} // namespace cauchy
