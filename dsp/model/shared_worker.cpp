#include "dsp/model/shared_worker.h"

#include <chrono>
#include <condition_variable>
#include <list>
#include <mutex>
#include <thread>

namespace cauchy {

struct SharedWorker::Thread {
    static std::shared_ptr<Thread> share() {
        static std::mutex creation;
        static std::weak_ptr<Thread> only;
        const std::lock_guard lock(creation);
        std::shared_ptr<Thread> shared = only.lock();
        if (!shared)
            only = shared = std::make_shared<Thread>();
        return shared;
    }

    ~Thread() {
        {
            const std::lock_guard lock(mutex);
            isStopping = true;
        }
        woken.notify_one();
        thread.join();
    }

    /// Each instance gets one job a round, so that none with many keeps the others waiting.
    void run() {
        std::unique_lock lock(mutex);
        while (!isStopping) {
            mayHaveJobs = false;
            for (const SharedWorker* share : shares) {
                running = share;
                lock.unlock();
                const bool hadJob = share->work_();
                lock.lock();
                mayHaveJobs = mayHaveJobs || hadJob;
                running = nullptr;
                jobEnded.notify_all();
            }
            woken.wait_for(lock, std::chrono::milliseconds(100),
                           [this] { return isStopping || mayHaveJobs; });
        }
    }

    std::mutex mutex;
    std::condition_variable woken, jobEnded;
    std::list<const SharedWorker*> shares; ///< others may come and go while one is running
    const SharedWorker* running = nullptr;
    bool mayHaveJobs = false;
    bool isStopping = false;
    std::thread thread{[this] { run(); }};
};

SharedWorker::SharedWorker(std::function<bool()> work) : work_(std::move(work)), thread_(Thread::share()) {
    const std::lock_guard lock(thread_->mutex);
    thread_->shares.push_back(this);
}

SharedWorker::~SharedWorker() {
    std::unique_lock lock(thread_->mutex);
    thread_->jobEnded.wait(lock, [this] { return thread_->running != this; });
    thread_->shares.remove(this);
}

void SharedWorker::wake() {
    const std::lock_guard lock(thread_->mutex);
    thread_->mayHaveJobs = true;
    thread_->woken.notify_one();
}

} // namespace cauchy
