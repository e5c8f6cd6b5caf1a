#pragma once

#include "standalone/audio/audio_stream.h"
#include "standalone/audio/device_filter.h"

namespace cauchy {

/// Keeps a LiveChain running: on a device where it can, and else on the clock, with no input and no output.
class AudioPath {
public:
    /// What the chain plays through. `prepare` is called while no sound passes.
    struct Host {
        std::function<void(const StreamFormat&)> prepare;
        LiveChain::Process process;
        Guards guards;
    };

    AudioPath(std::unique_ptr<AudioSystem> system, Host host);
    ~AudioPath();

    /// Looks for devices again, and starts a new chain, muted. If the request cannot be met, it returns why,
    /// and makes do with the output alone or with the clock.
    std::string open(const StreamRequest& request);

    /// Once the computer's sound has been taken it is held, even by a stream that does not play it. So the
    /// desktop never plays past the output filter between two streams.
    [[nodiscard]] bool holdsComputerSound() const { return sink_ != nullptr; }
    void releaseComputerSound() { sink_.reset(); }

    /// Where the filter of the output in use is kept. A change takes effect at the next open().
    [[nodiscard]] std::optional<DeviceFilter> deviceFilter() const;

    /// A filter that stands in for the kept one of the output in use, from the next open() on. Its own may be
    /// none.
    struct Trial {
        std::optional<Preset> filter;
    };
    void setTrial(std::optional<Trial> trial);
    [[nodiscard]] bool hasTrial() const { return trial_.has_value(); }
    [[nodiscard]] bool isOnTrial() const {
        return trial_ && deviceFilter() == trialDevice_;
    } ///< the output in use

    /// Why the output is silent, if its filter cannot run.
    [[nodiscard]] const std::string& filterProblem() const { return filterProblem_; }
    [[nodiscard]] bool hasFilter() const { return chain_->filter() != nullptr || !filterProblem_.empty(); }

    /// Call it several times a second. A failure is told once, and the same chain goes on by the clock.
    [[nodiscard]] StreamStatus poll();

    /// Valid from open() to the next.
    [[nodiscard]] LiveChain& chain() { return *chain_; }
    [[nodiscard]] const LiveChain& chain() const { return *chain_; }
    [[nodiscard]] const StreamWiring& wiring() const { return wiring_; }

    [[nodiscard]] const std::vector<Device>& devices() const { return devices_; }
    [[nodiscard]] const DevicePair* devicesInUse() const { return stream_ ? &stream_->devices() : nullptr; }
    [[nodiscard]] bool hasInput() const { return stream_ && !wiring_.inputs.empty(); }

    /// Whether there is an audio system that only a new process can reach again.
    [[nodiscard]] bool needsRestart() const { return system_->needsRestart(); }

private:
    void scan();
    std::string tryStream(const StreamRequest& request);
    void makeChain(const StreamWiring& wiring);
    void startClock();
    void stop();

    std::unique_ptr<AudioSystem> system_;
    Host host_;
    std::vector<Device> devices_;
    std::string defaultOutputId_; ///< the sound server's, before its default was our own sink
    std::shared_ptr<ComputerSink> sink_;
    StreamWiring wiring_;
    std::string filterProblem_;
    std::optional<Trial> trial_;
    std::optional<DeviceFilter> trialDevice_;
    std::optional<LiveChain> chain_;
    std::optional<AudioStream> stream_;
    std::atomic<bool> clockRuns_ = false;
    std::thread clock_;
};

} // namespace cauchy
