#pragma once

#include "dsp/convolve/convolver.h"
#include "tests/support/signals.h"
#include "tests/support/simulated_room.h"

#include <atomic>

namespace cauchy::test {

/// Two speakers in the simulated room as they are played, and a microphone that can be moved.
class LiveRoom {
public:
    static constexpr std::size_t seats = 2;

    LiveRoom() {
        for (std::size_t each = 0; each < seats; ++each) {
            const std::vector<float> left = heard(0, each), right = heard(1, each);
            convolvers_.emplace_back(2, 1, std::array{Path{0, 0, left}, Path{1, 0, right}});
        }
    }

    [[nodiscard]] static std::vector<float> heard(std::size_t speaker, std::size_t seat) {
        return SimulatedSpeaker{speaker == 0 ? leftSpeaker : rightSpeaker}.heardAt(seatOnSofa(seat));
    }

    void play(const float* left, const float* right, std::span<float> microphone) {
        float* out = microphone.data();
        convolvers_[seat].process(std::array{left, right}.data(), &out, static_cast<int>(microphone.size()));
        for (float& sample : microphone)
            sample = gain * sample + 1e-5F * hiss_[hissFrame_++ % hiss_.size()];
    }

    std::atomic<std::size_t> seat = 0;
    std::atomic<float> gain = 1;

private:
    std::vector<Convolver> convolvers_;
    std::vector<float> hiss_ = noise(1 << 19, 3);
    std::size_t hissFrame_ = 0;
};

} // namespace cauchy::test
