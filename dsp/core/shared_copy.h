#pragma once

#include <memory>
#include <mutex>
#include <vector>

namespace cauchy {

/// A value that never changes again: the one that is in use already, if there is an equal one in this
/// process. So instances with one IR hold it once, in memory and in the cache. It locks, and the last holder
/// frees.
template <typename Value>
[[nodiscard]] std::shared_ptr<const Value> orKnownEqual(std::shared_ptr<const Value> value) {
    static std::mutex mutex;
    static std::vector<std::weak_ptr<const Value>> inUse;

    const std::lock_guard lock(mutex);
    std::erase_if(inUse, [](const std::weak_ptr<const Value>& each) { return each.expired(); });
    for (const std::weak_ptr<const Value>& each : inUse)
        if (std::shared_ptr<const Value> known = each.lock(); known && *known == *value)
            return known;
    inUse.push_back(value);
    return value;
}

template <typename Value>
[[nodiscard]] std::shared_ptr<const Value> sharedCopy(Value value) {
    return orKnownEqual(std::make_shared<const Value>(std::move(value)));
}

} // namespace cauchy
