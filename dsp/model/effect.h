#pragma once

#include "dsp/model/atomic_values.h"
#include "dsp/model/effect_status.h"
#include "dsp/model/shared_worker.h"
#include "dsp/realtime/monitor.h"

#include <mutex>

namespace cauchy {

class Player;

/// The whole effect, which the plugin, the window, `live` and `render` all host. It owns the one Document,
/// and plays it.
///
/// Edits and values take effect in the order in which they were given, however long an edit takes. process()
/// belongs to the audio thread, and must not overlap prepare(). All else may be called from any thread at any
/// time, and what is `noexcept` is wait-free.
class Effect {
public:
    /// `onChange` is called after each change of status(), on whichever thread made it, and must not wait for
    /// edits. Throws Error for a preset that could run in no format.
    explicit Effect(
        const Preset& preset, std::function<void()> onChange = [] {});
    ~Effect();
    Effect(const Effect&) = delete;
    Effect& operator=(const Effect&) = delete;

    /// Builds the engine from the original IR, and starts from silence. If the IR cannot run in this format,
    /// status() has the failure, the IR is kept, and the sound is that of dryIr(). `alike` is what another
    /// effect runs in the same format, and saves preparing its taps again.
    void prepare(const StreamFormat& format, const RunningIr* alike = nullptr);

    /// Any number of frames, and `in` may be `out`. Before prepare() it does nothing.
    void process(const float* const* in, float* const* out, int frames) noexcept;

    /// The next block starts from silence.
    void reset() noexcept { wantsReset_ = true; }

    /// The one way to change the document. It returns at once, and status() tells the outcome.
    void submit(Edit edit);

    /// Returns when all edits and settings so far have been built or refused, with the document that they
    /// have made. It does that work itself, so it never waits for another instance.
    std::shared_ptr<const Document> waitForEdits();
    [[nodiscard]] bool isUpToDate() const noexcept { return !hasNewSettings_ && !hasEdits_; }

    /// A live parameter acts in the next block. A setting is built within a tenth of a second, or at once
    /// after wakeWorker(); if it cannot be, it goes back to what is heard, with a failure.
    void set(ParameterId id, double value) noexcept;
    void wakeWorker() { worker_.wake(); }
    [[nodiscard]] double get(ParameterId id) const noexcept { return values_.get(id); }
    [[nodiscard]] ParameterValues values() const noexcept;

    /// As AtomicValues has them.
    [[nodiscard]] bool isUnreported(ParameterId id) const noexcept { return values_.isUnreported(id); }
    [[nodiscard]] std::optional<double> takeUnreported(ParameterId id) { return values_.takeUnreported(id); }

    /// For the audio thread, which can submit nothing: see Document::unreadableState.
    [[nodiscard]] bool hasUnreadableState() const noexcept { return hasUnreadableState_; }
    void dropUnreadableState() noexcept;

    [[nodiscard]] EffectStatus status() const;

    /// For a failure of the caller's own that the user should see in the same place, or none to dismiss one.
    void setFailure(std::optional<Failure> failure);

    [[nodiscard]] Monitor& monitor() noexcept { return monitor_; }

private:
    struct Submitted {
        Edit edit;
        AtomicValues::Snapshot values;
    };

    std::size_t enqueue(Edit edit);
    bool doOneJob();
    std::unique_lock<std::mutex> applyAllAnd(Edit last);
    void applyNext();
    std::optional<Failure> tryToApply(const Edit& edit);
    std::shared_ptr<const RunningIr> buildAndOffer(const Patch& patch, Edit::Kind kind);
    void commit(Document edited, Edit::Kind kind, const std::shared_ptr<const RunningIr>& newIr);

    template <typename Change>
    void changeStatus(Change change);

    AtomicValues values_;
    std::atomic<bool> hasNewSettings_ = false;
    std::atomic<bool> hasEdits_ = false;
    std::atomic<bool> hasUnreadableState_ = false;
    std::atomic<bool> wantsReset_ = false;
    std::atomic<int> waiters_ = 0; ///< threads that want workMutex_, to which the worker gives way
    std::function<void()> onChange_;
    Monitor monitor_;

    /// Held by whichever thread applies edits, and taken before statusMutex_.
    std::mutex workMutex_;
    Document document_;
    AtomicValues::Snapshot valuesInDocument_;
    Patch built_;
    std::optional<Failure> whyDry_; ///< while that patch cannot run in the stream's format
    std::unique_ptr<Player> player_;

    mutable std::mutex statusMutex_;
    EffectStatus status_;
    std::deque<Submitted> queue_;

    SharedWorker worker_{[this] { return doOneJob(); }}; ///< last, so that it leaves before all else is gone
};

} // namespace cauchy
