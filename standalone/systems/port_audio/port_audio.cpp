#include "standalone/systems/port_audio/port_audio.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "standalone/systems/machine_audio.h"
#include "standalone/systems/port_audio/platform.h"

#include <portaudio.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <future>
#include <mutex>
#include <thread>

namespace cauchy {
namespace {

/// Whether PortAudio still reaches the JACK server that it found at its start, if it found one.
bool canReachJack() {
    const PaHostApiInfo* jack = Pa_GetHostApiInfo(Pa_HostApiTypeIdToHostApiIndex(paJACK));
    if (jack == nullptr || jack->defaultOutputDevice == paNoDevice)
        return true;
    const PaStreamParameters output{jack->defaultOutputDevice, 1, paFloat32, 0, nullptr};
    const auto neverCalled = [](const void*, void*, unsigned long, const PaStreamCallbackTimeInfo*,
                                PaStreamCallbackFlags, void*) -> int { return paAbort; };
    PaStream* probe = nullptr;
    const PaError result =
        Pa_OpenStream(&probe, nullptr, &output, Pa_GetDeviceInfo(output.device)->defaultSampleRate,
                      paFramesPerBufferUnspecified, paNoFlag, neverCalled, nullptr);
    if (result == paNoError)
        Pa_CloseStream(probe);
    // A port that the server did not grant is reported as a lack of memory.
    return result != paInsufficientMemory && result != paDeviceUnavailable;
}

std::string nameOf(const PaHostApiInfo& system) {
    return system.type == paJACK ? "JACK" : system.type == paWASAPI ? "WASAPI" : system.name;
}

void addDevices(PaHostApiIndex index, std::vector<Device>& devices) {
    const PaHostApiInfo* system = Pa_GetHostApiInfo(index);
    for (int each = 0; system != nullptr && each < system->deviceCount; ++each) {
        const PaDeviceIndex number = Pa_HostApiDeviceIndexToDeviceIndex(index, each);
        if (const PaDeviceInfo* info = Pa_GetDeviceInfo(number))
            devices.push_back({number, info->name, nameOf(*system),
                               static_cast<std::size_t>(info->maxInputChannels),
                               static_cast<std::size_t>(info->maxOutputChannels), info->defaultSampleRate,
                               number == system->defaultInputDevice, number == system->defaultOutputDevice});
    }
}

std::vector<Device> listDevices() {
    // PortAudio's own default on Windows is MME, with about 90 ms each way.
    const PaHostApiIndex wasapi = Pa_HostApiTypeIdToHostApiIndex(paWASAPI);
    const PaHostApiIndex best = wasapi >= 0 ? wasapi : Pa_GetDefaultHostApi();
    std::vector<Device> devices;
    addDevices(best, devices);
    if (best == wasapi)
        for (Device twin : std::vector(devices)) {
            twin.number += Pa_GetDeviceCount();
            twin.system = exclusiveSystem;
            devices.push_back(twin);
        }
    for (PaHostApiIndex index = 0; index < Pa_GetHostApiCount(); ++index)
        if (index != best)
            addDevices(index, devices);
    return devices;
}

} // namespace

/// Shared with the thread, which outlives its PortAudio if it is stuck.
struct PortAudio::Worker {
    std::mutex mutex;
    std::condition_variable wake;
    std::packaged_task<void()> next;
    bool isStopping = false;

    std::future<void> lastCall; ///< valid after call() only if it missed its deadline
    std::atomic<bool> hasLostJack = false;
    bool isInitialized = false;

    [[nodiscard]] bool isStuck() const {
        return lastCall.valid() && lastCall.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
    }

    void run() {
        for (;;) {
            std::unique_lock lock(mutex);
            wake.wait(lock, [this] { return next.valid() || isStopping; });
            if (!next.valid())
                return;
            std::packaged_task<void()> task = std::move(next);
            lock.unlock();
            task();
        }
    }

    void terminateIfSafe() {
        if (!isInitialized)
            return;
        if (!hasLostJack && !canReachJack())
            hasLostJack = true;
        if (!hasLostJack) {
            Pa_Terminate();
            isInitialized = false;
        }
    }

    /// PortAudio looks for devices only when it starts.
    std::vector<Device> scan() {
        terminateIfSafe();
        if (const PaError result = isInitialized ? paNoError : Pa_Initialize(); result != paNoError)
            throw Error(text("The audio system could not be started (", Pa_GetErrorText(result),
                             "). Restart your sound server, or reconnect the device."));
        isInitialized = true;
        std::vector<Device> devices = listDevices();
        std::erase_if(devices, [this](const Device& each) { return hasLostJack && each.isJack(); });
        return devices;
    }
};

PortAudio::PortAudio() : worker_(std::make_shared<Worker>()) {
    platform::prepareAudioLibraries();
    std::thread([worker = worker_] { worker->run(); }).detach();
}

PortAudio::~PortAudio() {
    try {
        call([worker = worker_.get()] { worker->terminateIfSafe(); }, closingDeadline);
    } catch (const Error&) {
        return; // the thread is stuck, and ends with the process
    }
    const std::lock_guard lock(worker_->mutex);
    worker_->isStopping = true;
    worker_->wake.notify_one();
}

std::vector<Device> PortAudio::scan() {
    const auto devices = std::make_shared<std::vector<Device>>();
    call([devices, worker = worker_.get()] { *devices = worker->scan(); });
    return *devices;
}

void PortAudio::call(std::function<void()> work, std::chrono::seconds deadline) {
    std::future<void>& lastCall = worker_->lastCall;
    if (!worker_->isStuck()) {
        std::packaged_task<void()> task(std::move(work));
        lastCall = task.get_future();
        {
            const std::lock_guard lock(worker_->mutex);
            worker_->next = std::move(task);
        }
        worker_->wake.notify_one();
        if (lastCall.wait_for(deadline) == std::future_status::ready)
            return lastCall.get();
    }
    throw Error("The audio system does not answer. Restart your sound server or reconnect the device, and "
                "then start Cauchy again.");
}

void PortAudio::giveUpJack() {
    worker_->hasLostJack = true;
}

bool PortAudio::needsRestart() const {
    return worker_->hasLostJack || worker_->isStuck();
}

} // namespace cauchy
