#include "standalone/systems/pulse_audio/volume_link.h"

#include "standalone/systems/sound_servers.h"

#include <algorithm>

namespace cauchy {
namespace {

/// PipeWire keeps a volume as a float's cube.
constexpr pa_volume_t roundingError = 8;

void forget(pa_operation* operation) {
    if (operation != nullptr)
        pa_operation_unref(operation);
}

} // namespace

VolumeLink::VolumeLink(std::string realSinkId) : real_{std::move(realSinkId)} {
    const auto onChange = [](pa_context* /*context*/, pa_subscription_event_type_t, std::uint32_t,
                             void* self) {
        auto& link = *static_cast<VolumeLink*>(self);
        forget(link.askAbout(link.real_));
        forget(link.askAbout(link.ours_));
    };
    client_.perform([&] {
        pa_context_set_subscribe_callback(client_.context(), onChange, this);
        return pa_context_subscribe(client_.context(), PA_SUBSCRIPTION_MASK_SINK, nullptr, nullptr);
    });
    client_.perform([this] { return askAbout(real_); });
    client_.perform([this] { return askAbout(ours_); });

    // Our sink starts at full volume, which must never be taken for the user's wish.
    const auto isReady = [this] {
        if (real_.isKnown && ours_.isKnown && !isLinked_) {
            copy(real_, ours_);
            ours_.doubtedUntil = Clock::time_point::max();
            isLinked_ = true;
            forget(askAbout(ours_));
        }
        return !real_.isKnown || (isLinked_ && ours_.doubtedUntil < Clock::now());
    };
    if (!waitFor(client_, isReady))
        failAsUnanswered();
}

pa_operation* VolumeLink::askAbout(const Sink& sink) {
    const auto onAnswer = [](pa_context* /*context*/, const pa_sink_info* report, int /*isLast*/,
                             void* self) {
        if (report != nullptr)
            static_cast<VolumeLink*>(self)->hear(*report);
    };
    return pa_context_get_sink_info_by_name(client_.context(), sink.id.c_str(), onAnswer, this);
}

void VolumeLink::hear(const pa_sink_info& report) {
    Sink& sink = report.name == ours_.id ? ours_ : real_;
    const pa_volume_t volume = pa_cvolume_max(&report.volume);
    const bool isAsKnown = std::max(volume, sink.volume) - std::min(volume, sink.volume) <= roundingError &&
                           (report.mute != 0) == sink.isMuted;
    if (isAsKnown)
        sink.doubtedUntil = {};
    else if (Clock::now() < sink.doubtedUntil)
        return;
    // Scaling rounds, so our own changes must not wear the balance down.
    if (pa_cvolume expected = sink.balance;
        !sink.isKnown ||
        (volume > 0 && pa_cvolume_equal(pa_cvolume_scale(&expected, volume), &report.volume) == 0))
        sink.balance = report.volume;
    sink.isKnown = true;
    sink.volume = volume;
    sink.isMuted = report.mute != 0;
    if (isLinked_ && !isAsKnown)
        copy(sink, &sink == &ours_ ? real_ : ours_);
}

void VolumeLink::copy(const Sink& from, Sink& to) {
    pa_cvolume volumes = to.balance;
    pa_cvolume_scale(&volumes, from.volume);
    const auto setMute = [&] {
        forget(pa_context_set_sink_mute_by_name(client_.context(), to.id.c_str(), from.isMuted ? 1 : 0,
                                                nullptr, nullptr));
    };
    // In this order the sound is never louder on the way than at either end.
    if (from.isMuted && !to.isMuted)
        setMute();
    forget(pa_context_set_sink_volume_by_name(client_.context(), to.id.c_str(), &volumes, nullptr, nullptr));
    if (!from.isMuted && to.isMuted)
        setMute();
    to.volume = from.volume;
    to.isMuted = from.isMuted;
    to.doubtedUntil = Clock::now() + std::chrono::milliseconds(300);
}

} // namespace cauchy
