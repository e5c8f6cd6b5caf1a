#include "plugin/editor/browser/folder_index.h"

#include "dsp/core/text.h"
#include "dsp/io/file_names.h"
#include "dsp/io/platform.h"

#include <algorithm>
#include <limits>
#include <map>

namespace cauchy::ui {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> foldersIn(const fs::path& folder) {
    std::vector<fs::path> folders;
    std::error_code unreadable;
    for (fs::directory_iterator each(platform::reachable(folder), unreadable), end; each != end;
         each.increment(unreadable)) {
        if (std::error_code unknown; !each->is_directory(unknown))
            continue;
        const std::string name = toUtf8(each->path().filename());
        if (!name.starts_with('.') && name != "__MACOSX")
            folders.push_back(folder / each->path().filename());
    }
    return inNaturalOrder(folders);
}

Entry entryOf(Entry::Kind kind, const fs::path& path, const Entry& parent) {
    const std::string name = toUtf8(path.has_filename() ? path.filename() : path);
    return {
        kind, toUtf8(path), name, parent.name, parent.searchText + '/' + searchable(name), parent.depth + 1};
}

struct Scanner {
    /// Returns how many files it has added.
    std::size_t add(const fs::path& folder, const Entry& parent) {
        std::error_code missing;
        const fs::path place = fs::canonical(platform::reachable(folder), missing);
        if (isUnwanted() || std::ranges::count(above, place) > 0)
            return 0;
        Entry entry = entryOf(missing ? Entry::Kind::missingFolder : Entry::Kind::folder, folder, parent);
        const std::size_t at = index.entries.size();
        index.entries.push_back(entry);

        above.push_back(place);
        for (const fs::path& inner : foldersIn(folder))
            entry.files += index.isCutShort ? 0 : add(inner, entry);
        above.pop_back();
        for (const fs::path& file : irFilesIn(folder)) {
            index.isCutShort = room == 0;
            if (index.isCutShort)
                break;
            index.entries.push_back(entryOf(Entry::Kind::file, file, entry));
            ++entry.files;
            --room;
        }

        index.entries[at].files = entry.files;
        if (entry.files == 0 && entry.depth > 0)
            index.entries.pop_back();
        return entry.files;
    }

    const std::function<bool()>& isUnwanted;
    std::size_t room;
    FolderIndex index;
    std::vector<fs::path> above;
};

} // namespace

Entry Entry::ofFile(const std::string& path) {
    const fs::path file = pathFromUtf8(path);
    return entryOf(Kind::file, file, entryOf(Kind::folder, file.parent_path(), {.depth = -2}));
}

FolderIndex FolderIndex::scan(const std::vector<std::string>& roots, const std::function<bool()>& isUnwanted,
                              std::size_t most) {
    Scanner scanner{isUnwanted, most};
    for (const std::string& root : roots)
        scanner.add(pathFromUtf8(root), {.depth = -1});
    return std::move(scanner.index);
}

Rows FolderIndex::tree(const std::set<std::string>& open) const {
    constexpr int any = std::numeric_limits<int>::max();
    Rows rows;
    int deepest = any;
    for (const Entry& entry : entries) {
        if (entry.depth > deepest)
            continue;
        rows.push_back(&entry);
        deepest = entry.kind == Entry::Kind::folder && !open.contains(entry.path) ? entry.depth : any;
    }
    return rows;
}

Rows FolderIndex::find(const Search& search) const {
    std::map<std::ptrdiff_t, Rows, std::greater<>> byCloseness;
    for (const Entry& entry : entries)
        if (entry.kind == Entry::Kind::file && search.finds(entry.searchText))
            byCloseness[search.closeness(entry.searchText)].push_back(&entry);
    Rows rows;
    for (const auto& [closeness, some] : byCloseness)
        rows.insert(rows.end(), some.begin(), some.end());
    return rows;
}

} // namespace cauchy::ui
