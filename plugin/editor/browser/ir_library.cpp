#include "plugin/editor/browser/ir_library.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/atomic_file.h"
#include "dsp/io/user_folders.h"

#include <algorithm>
#include <array>
#include <iomanip>

namespace cauchy::ui {
namespace {

constexpr std::size_t maxListBytes = std::size_t{16} << 20;

const char* wordFor(IrLibrary::List list) {
    return std::array{"folder", "favourite", "recent"}[static_cast<std::size_t>(list)];
}

/// Each line is a word and a path in quotation marks. JSON could not hold a name that is not UTF-8.
std::map<std::string, IrLibrary::Paths> readLists(const std::filesystem::path& file) {
    std::map<std::string, IrLibrary::Paths> lists;
    if (std::error_code unknown; !std::filesystem::exists(file, unknown))
        return lists;
    std::istringstream lines(readFile(file, maxListBytes));
    lines.imbue(std::locale::classic());
    for (std::string word, path; lines >> word;) {
        if ((lines >> std::ws).peek() != '"' || !(lines >> std::quoted(path)))
            throw Error(text(inQuotes(file), " is damaged. Mend it, or delete it."));
        lists[word].push_back(path);
    }
    return lists;
}

void writeLists(const std::filesystem::path& file, const std::map<std::string, IrLibrary::Paths>& lists) {
    std::string lines;
    for (const auto& [word, paths] : lists)
        for (const std::string& path : paths)
            lines += text(word, ' ', std::quoted(path), '\n');
    std::error_code toldByTheWrite;
    std::filesystem::create_directories(file.parent_path(), toldByTheWrite);
    writeFileAtomically(file, lines);
}

} // namespace

void IrLibrary::Change::applyTo(Lists& lists) const {
    Paths& paths = lists[wordFor(list)];
    std::erase(paths, path);
    if (adds)
        paths.insert(list == List::recent ? paths.begin() : paths.end(), path);
    if (list == List::recent && paths.size() > maxRecent)
        paths.resize(maxRecent);
}

IrLibrary::Answer IrLibrary::exchangeWithFile(const std::vector<Change>& changes) {
    static std::mutex oneInstanceAtATime;
    const std::lock_guard lock(oneInstanceAtATime);
    Answer answer;
    const auto applyChanges = [&] {
        for (const Change& each : changes)
            each.applyTo(answer.lists);
    };
    try {
        const std::filesystem::path file = userSettingsFolder() / "browser.txt";
        answer.lists = readLists(file);
        applyChanges();
        if (!changes.empty())
            writeLists(file, answer.lists);
    } catch (const Error& error) {
        applyChanges();
        answer.complaint = text("Your folders and favourites are not remembered. ", error.what());
    }
    return answer;
}

const IrLibrary::Paths& IrLibrary::paths(List list) const {
    static const Paths none;
    const auto found = lists_.find(wordFor(list));
    return found != lists_.end() ? found->second : none;
}

bool IrLibrary::has(List list, const std::string& path) const {
    return std::ranges::count(paths(list), path) > 0;
}

void IrLibrary::change(const Change& change) {
    change.applyTo(lists_);
    unsaved_.push_back(change);
    hasChanged_ = true;
    exchange_.start([changes = unsaved_] { return exchangeWithFile(changes); });
}

void IrLibrary::reread() {
    if (!exchange_.isUnderWay())
        exchange_.start([changes = unsaved_] { return exchangeWithFile(changes); });
}

void IrLibrary::rescan() {
    scanned_ = paths(List::folders);
    hasChanged_ = true;
    scan_.start([this, roots = *scanned_, number = ++scansAsked_] {
        return std::make_shared<const FolderIndex>(
            FolderIndex::scan(roots, [&] { return scansAsked_ != number; }));
    });
}

bool IrLibrary::update() {
    if (std::optional<Answer> answer = exchange_.take()) {
        hasChanged_ = hasChanged_ || answer->lists != lists_ || answer->complaint != complaint_;
        lists_ = std::move(answer->lists);
        complaint_ = std::move(answer->complaint);
        if (complaint_.empty())
            unsaved_.clear();
    }
    if (scanned_ && *scanned_ != paths(List::folders))
        rescan();
    if (auto index = scan_.take()) {
        index_ = std::move(*index);
        hasChanged_ = true;
    }
    return std::exchange(hasChanged_, false);
}

} // namespace cauchy::ui
