#include "dsp/readers/find_file.h"

#include "dsp/core/text.h"
#include "dsp/io/plain_text.h"
#include "dsp/io/platform.h"

#include <algorithm>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

/// A name on the disk as it would be if it had been read from a setup's text.
std::string folded(std::string_view name) {
    return lowerCase(decodeText(name).value_or(std::string(name)));
}

std::optional<fs::path> entryIn(const fs::path& folder, std::string_view name) {
    std::error_code failure;
    if (contains(name, ":")) // a drive
        return std::nullopt;
    if (fs::path exact = folder / pathFromUtf8(name); fs::exists(platform::reachable(exact), failure))
        return exact;
    std::optional<fs::path> found;
    for (fs::directory_iterator entry(platform::reachable(folder), failure);
         !failure && entry != fs::directory_iterator(); entry.increment(failure))
        if (const fs::path each = folder / entry->path().filename();
            folded(toUtf8(each.filename())) == lowerCase(name) && (!found || each < *found))
            found = each;
    return found;
}

std::optional<fs::path> fileIn(const fs::path& folder, std::span<const std::string_view> parts,
                               const fs::path& fence) {
    std::optional<fs::path> path = folder;
    for (const std::string_view part : parts)
        if (!(path = entryIn(*path, part)))
            return std::nullopt;
    std::error_code failure;
    const bool isInside =
        fence.empty() || *path->lexically_normal().lexically_relative(fence).begin() != "..";
    return isInside && fs::is_regular_file(platform::reachable(*path), failure) ? path : std::nullopt;
}

} // namespace

std::optional<FoundFile> findNamedFile(std::string_view name, std::span<const fs::path> folders,
                                       const fs::path& fence) {
    const std::vector<std::string_view> parts = split(name, "/\\");
    if (parts.empty())
        return std::nullopt;
    const bool hasDrive = parts[0].size() == 2 && parts[0].back() == ':';
    const bool isAbsolute = hasDrive || name.front() == '/' || name.front() == '\\';
    if (const fs::path root = pathFromUtf8(text(hasDrive ? parts[0] : "", '/'));
        isAbsolute && fence.empty() && root.has_root_directory())
        if (const auto path = fileIn(root, std::span(parts).subspan(hasDrive ? 1 : 0), fence))
            return FoundFile{*path};
    for (std::size_t dropped = 0; dropped < parts.size(); ++dropped)
        for (const fs::path& folder : folders)
            if (const auto path = fileIn(folder, std::span(parts).subspan(dropped), fence))
                return FoundFile{*path, isAbsolute || dropped > 0 || folder != folders.front()};
    return std::nullopt;
}

} // namespace cauchy
