#include "dsp/model/effect.h"

#include "dsp/core/decibels.h"
#include "dsp/realtime/player.h"

#include <algorithm>

namespace cauchy {
namespace {

using Kind = Edit::Kind;

Failure failureOf(const std::exception& error) {
    if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr)
        return {"There is not enough memory for this impulse response. Choose a shorter one."};
    if (const auto* question = dynamic_cast<const SettingNeeded*>(&error))
        return {.message = error.what(), .needs = question->setting, .channels = question->channels};
    return {error.what()};
}

Document documentOf(const Preset& preset) {
    preset.sources.check();
    return {.sound = soundOf(preset)};
}

struct Built {
    std::shared_ptr<const RunningIr> ir;
    std::unique_ptr<Voice> voice;
    std::optional<Failure> whyDry;
};

/// If the patch cannot run in this format, it throws, unless it may pass the sound dry.
Built buildVoice(const Patch& patch, const StreamFormat& format, const RunningIr* previous, LeadIn leadIn,
                 bool mayPassDry) {
    const auto withVoice = [&](RunningIr ir, std::optional<Failure> whyDry) {
        auto voice = std::make_unique<Voice>(ir, format);
        return Built{std::make_shared<const RunningIr>(std::move(ir)), std::move(voice), std::move(whyDry)};
    };
    try {
        return withVoice(buildIr(patch, format, previous, leadIn), {});
    } catch (const std::exception& error) {
        if (!mayPassDry)
            throw;
        return withVoice(dryIr(format), failureOf(error));
    }
}

} // namespace

Effect::Effect(const Preset& preset, std::function<void()> onChange)
    : values_(preset.values), onChange_(std::move(onChange)), document_(documentOf(preset)),
      valuesInDocument_(values_.snapshot()),
      built_(preset.patch()), status_{.document = std::make_shared<const Document>(document_),
                                      .revision = 1} {}

Effect::~Effect() {
    ++waiters_; // so the worker begins no further edit
}

template <typename Change>
void Effect::changeStatus(Change change) {
    std::unique_lock lock(statusMutex_);
    change(status_);
    ++status_.revision;
    lock.unlock();
    onChange_();
}

void Effect::prepare(const StreamFormat& format, const RunningIr* alike) {
    const auto lock =
        applyAllAnd({[&](Document& document) { document.streamRateHz = format.rateHz; }, Kind::bookkeeping});
    const EffectStatus before = status();
    built_ = document_.sound.patch();
    Built built =
        buildVoice(built_, format, before.format == format ? before.ir.get() : alike, LeadIn::shortest, true);
    StreamFormat whole = format;
    whole.bus = built.ir->bus;
    player_ = std::make_unique<Player>(std::move(built.voice), whole, monitor_);
    changeStatus([&](EffectStatus& status) {
        if (std::exchange(whyDry_, built.whyDry) || whyDry_)
            status.failure = whyDry_;
        status.ir = built.ir;
        status.format = whole;
    });
}

void Effect::process(const float* const* in, float* const* out, int frames) noexcept {
    if (!player_ || frames <= 0)
        return;
    if (wantsReset_.load(std::memory_order_relaxed) && wantsReset_.exchange(false))
        player_->reset();
    player_->setToneControls(toneControlsOf([this](ParameterId id) { return get(id); }));
    const double wet = get(ParameterId::mix) / 100;
    const double gainDb = get(ParameterId::gain);
    const double gain = gainDb == 0 ? 1 : dbToGain(gainDb);
    const bool isBypassed = get(ParameterId::bypass) != 0 || hasUnreadableState_;
    player_->process(in, out, static_cast<std::size_t>(frames),
                     isBypassed ? Levels{1, 0} : Levels{gain * (1 - wet), gain * wet});
}

void Effect::set(ParameterId id, double value) noexcept {
    values_.set(id, value);
    if (!parameter(id).isLive)
        hasNewSettings_ = true;
}

ParameterValues Effect::values() const noexcept {
    ParameterValues values;
    for (const Parameter& each : parameters())
        values.set(each.id, get(each.id));
    return values;
}

void Effect::dropUnreadableState() noexcept {
    hasUnreadableState_ = false;
    hasNewSettings_ = true;
}

EffectStatus Effect::status() const {
    const std::lock_guard lock(statusMutex_);
    return status_;
}

void Effect::setFailure(std::optional<Failure> failure) {
    changeStatus([&](EffectStatus& status) { status.failure = std::move(failure); });
}

void Effect::submit(Edit edit) {
    enqueue(std::move(edit));
    worker_.wake();
}

std::shared_ptr<const Document> Effect::waitForEdits() {
    const auto lock = applyAllAnd({});
    return status().document;
}

/// Returns the length of the queue.
std::size_t Effect::enqueue(Edit edit) {
    std::size_t length = 0;
    changeStatus([&](EffectStatus& status) {
        if (!edit.group.empty() && !queue_.empty() && queue_.back().edit.group == edit.group)
            queue_.pop_back();
        else
            ++status.pendingEdits;
        if (edit.request)
            status.asked[static_cast<std::size_t>(edit.request->slot)] = {edit.request->files, true};
        // In this order, isUpToDate() is never true too soon, and no setting falls between two snapshots.
        hasEdits_ = true;
        if (edit.kind != Kind::bookkeeping)
            hasNewSettings_ = false;
        queue_.push_back({std::move(edit), values_.snapshot()});
        length = queue_.size();
    });
    return length;
}

bool Effect::doOneJob() {
    const std::unique_lock lock(workMutex_, std::try_to_lock);
    if (!lock || waiters_ > 0)
        return false;
    if (player_)
        player_->collectGarbage();
    if (isUpToDate())
        return false;
    if (!hasEdits_)
        enqueue({});
    applyNext();
    return true;
}

/// Returns the lock on workMutex_.
std::unique_lock<std::mutex> Effect::applyAllAnd(Edit last) {
    ++waiters_;
    std::unique_lock lock(workMutex_);
    --waiters_;
    for (std::size_t count = enqueue(std::move(last)); count > 0; --count)
        applyNext();
    return lock;
}

void Effect::applyNext() {
    std::unique_lock lock(statusMutex_);
    const Submitted next = std::move(queue_.front());
    queue_.pop_front();
    lock.unlock();

    // What was set before the edit comes first, and is refused by itself if it cannot be built.
    AtomicValues::copyChanges(std::exchange(valuesInDocument_, next.values), next.values,
                              document_.sound.values);
    if (!hasUnreadableState_)
        document_.unreadableState.reset();
    if (next.edit.kind != Kind::bookkeeping && document_.sound.patch() != built_) {
        if (std::optional<Failure> refusal = tryToApply({})) {
            tryToApply({[this](Document& document) {
                document.sound.values = document.sound.values.withSettingsOf(built_.settings);
            }});
            setFailure(std::move(refusal));
        }
    }

    const std::optional<Failure> failure = tryToApply(next.edit);
    changeStatus([&](EffectStatus& status) {
        if (failure)
            status.failure = failure;
        if (const std::optional<IrRequest>& request = next.edit.request)
            status.asked[static_cast<std::size_t>(request->slot)].isLoading =
                std::ranges::any_of(queue_, [&](const Submitted& each) {
                    return each.edit.request && each.edit.request->slot == request->slot;
                });
        hasEdits_ = --status.pendingEdits > 0;
    });
}

std::optional<Failure> Effect::tryToApply(const Edit& edit) {
    try {
        Document edited = document_;
        edit.apply(edited);
        const Patch patch = edited.sound.patch();
        const bool needsBuild = edit.kind != Kind::bookkeeping && patch != built_;
        commit(std::move(edited), edit.kind, needsBuild ? buildAndOffer(patch, edit.kind) : nullptr);
        return std::nullopt;
    } catch (const std::exception& error) {
        Failure failure = failureOf(error);
        failure.request = edit.request;
        failure.isLasting = edit.request.has_value();
        return failure;
    }
}

/// Null before prepare(). If it throws, nothing has changed.
std::shared_ptr<const RunningIr> Effect::buildAndOffer(const Patch& patch, Kind kind) {
    patch.sources.check();
    Built built;
    if (player_) {
        // A host's state would be lost at the next save if it were refused. And while an IR cannot run at
        // all, the way to settings with which it can may lead through more that fail.
        const bool mayPassDry = kind == Kind::hostState || (whyDry_ && patch.sources == built_.sources);
        const EffectStatus before = status();
        built = buildVoice(patch, before.format, before.ir.get(),
                           kind == Kind::change ? LeadIn::steady : LeadIn::shortest, mayPassDry);
        player_->offer(std::move(built.voice));
    }
    built_ = patch;
    whyDry_ = built.whyDry;
    return built.ir;
}

/// Live parameters change only now, with the IR that they are meant for: a preset's gain must not meet the IR
/// before it.
void Effect::commit(Document edited, Kind kind, const std::shared_ptr<const RunningIr>& newIr) {
    const bool isHostState = kind == Kind::hostState;
    for (const Parameter& each : parameters())
        if (const double value = edited.sound.values[each.id];
            isHostState || value != document_.sound.values[each.id])
            values_.setByEdit(each.id, value, valuesInDocument_, !isHostState);
    if (edited.unreadableState != document_.unreadableState)
        hasUnreadableState_ = edited.unreadableState != nullptr;
    document_ = std::move(edited);

    // The old one may hold the last share of a large IR, and is freed outside the lock.
    std::shared_ptr<const Document> old = std::make_shared<const Document>(document_);
    changeStatus([&](EffectStatus& status) {
        status.document.swap(old);
        const Sound& sound = document_.sound;
        const bool hasNewSources = sound.sources != old->sound.sources;
        const bool endsAnyFailure = hasNewSources || isHostState || kind == Kind::newIr ||
                                    (old->unreadableState && !document_.unreadableState);
        if (endsAnyFailure || (newIr && !(status.failure && status.failure->isLasting)))
            status.failure = whyDry_;
        if (newIr)
            status.ir = newIr;
        for (const Slot slot : {Slot::first, Slot::second})
            if (sound.sources[slot] != old->sound.sources[slot] && !status.askedFor(slot).isLoading)
                status.asked[static_cast<std::size_t>(slot)] = {};
        if (!isHostState &&
            (hasNewSources || sound.name != old->sound.name || document_.isMixLocked != old->isMixLocked))
            ++status.stateChanges;
    });
}

} // namespace cauchy
