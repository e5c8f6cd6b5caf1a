#pragma once

#include <functional>
#include <future>
#include <mutex>
#include <optional>
#include <utility>

namespace cauchy {

/// Work that the message thread must not wait for, such as reading a disk. Jobs run one at a time on a thread
/// that lives only while there are any. Only the newest counts: it replaces one that waits, and voids the
/// result of one that runs. The destructor waits for the newest to end.
template <typename Result>
class BackgroundJob {
public:
    /// A job that throws has no result.
    void start(std::function<Result()> job) {
        const std::lock_guard lock(mutex_);
        waiting_ = std::move(job);
        result_.reset();
        isWanted_ = true;
        if (!std::exchange(isRunning_, true))
            thread_ = std::async(std::launch::async, [this] { run(); });
    }

    /// Returns at once. A job that runs goes on, but has no result.
    void cancel() {
        const std::lock_guard lock(mutex_);
        waiting_ = nullptr;
        result_.reset();
        isWanted_ = false;
    }

    /// Gives each result once.
    [[nodiscard]] std::optional<Result> take() {
        const std::lock_guard lock(mutex_);
        return std::exchange(result_, std::nullopt);
    }

    /// From start() until the result is taken, or cancel().
    [[nodiscard]] bool isUnderWay() const {
        const std::lock_guard lock(mutex_);
        return isWanted_ && (isRunning_ || result_);
    }

private:
    void run() {
        std::unique_lock lock(mutex_);
        while (const std::function<Result()> job = std::exchange(waiting_, nullptr)) {
            lock.unlock();
            std::optional<Result> result = attempt(job);
            lock.lock();
            if (isWanted_ && !waiting_)
                result_ = std::move(result);
        }
        isRunning_ = false;
    }

    static std::optional<Result> attempt(const std::function<Result()>& job) {
        try {
            return job();
        } catch (const std::exception&) {
            return std::nullopt;
        }
    }

    mutable std::mutex mutex_;
    std::function<Result()> waiting_;
    std::optional<Result> result_;
    bool isRunning_ = false;
    bool isWanted_ = false;
    std::future<void> thread_; ///< last, so that it has ended before the rest is gone
};

/// Wraps a job whose failure the user must hear of: its result is a ready future, whose get() throws that.
template <typename Job>
[[nodiscard]] auto keepingError(Job job) {
    return [job = std::move(job)] {
        auto outcome = std::async(std::launch::deferred, job);
        outcome.wait();
        return outcome;
    };
}

} // namespace cauchy
