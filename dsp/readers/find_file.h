#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string_view>

namespace cauchy {

struct FoundFile {
    std::filesystem::path path;
    bool hasMoved = false; ///< it is not in the folder that its name gives
};

/// The file that a setup names, with either kind of slash and in any letter case. If it is not where the name
/// says, from the first of `folders`, as few of the name's leading folders are dropped as it takes to find it
/// in any of them. With a `fence`, nothing outside that folder is found.
[[nodiscard]] std::optional<FoundFile> findNamedFile(std::string_view name,
                                                     std::span<const std::filesystem::path> folders,
                                                     const std::filesystem::path& fence = {});

} // namespace cauchy
