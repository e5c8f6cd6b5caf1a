#pragma once

#include "dsp/core/background_job.h"
#include "plugin/editor/browser/folder_index.h"

#include <atomic>
#include <map>
#include <memory>

namespace cauchy::ui {

/// The user's folders, favourites and recent files, which all instances share through one settings file, and
/// the index of those folders. It belongs to one thread, on which it never touches a disk: a change shows at
/// once, and is saved behind.
class IrLibrary {
public:
    enum class List { folders, favourites, recent };
    using Paths = std::vector<std::string>;

    static constexpr std::size_t maxRecent = 30;

    ~IrLibrary() { ++scansAsked_; }

    /// The recent files come newest first, and the others as they were added.
    [[nodiscard]] const Paths& paths(List list) const;
    [[nodiscard]] bool has(List list, const std::string& path) const;
    void add(List list, const std::string& path) { change({list, path, true}); }
    void remove(List list, const std::string& path) { change({list, path, false}); }

    /// Looks for what other instances have changed.
    void reread();

    /// There is no index before the first call. From then on it follows the list of folders.
    void rescan();

    /// Takes what has come from the disk, and returns whether anything has changed since the last call.
    bool update();

    [[nodiscard]] const std::shared_ptr<const FolderIndex>& index() const { return index_; }
    [[nodiscard]] bool isScanning() const { return scan_.isUnderWay(); }
    [[nodiscard]] bool isBusy() const { return isScanning() || exchange_.isUnderWay(); }

    /// Why the lists cannot be read or saved, if they cannot.
    [[nodiscard]] const std::string& complaint() const { return complaint_; }

private:
    /// By the word that the file has for each. Those of a later version are kept.
    using Lists = std::map<std::string, Paths>;

    struct Change {
        List list;
        std::string path;
        bool adds;

        /// Doing it twice does no more than doing it once.
        void applyTo(Lists& lists) const;
    };
    struct Answer {
        Lists lists;
        std::string complaint;
    };

    void change(const Change& change);
    [[nodiscard]] static Answer exchangeWithFile(const std::vector<Change>& changes);

    Lists lists_;
    std::vector<Change> unsaved_;
    std::string complaint_;
    bool hasChanged_ = false;
    std::optional<Paths> scanned_;
    std::shared_ptr<const FolderIndex> index_ = std::make_shared<FolderIndex>();
    std::atomic<unsigned> scansAsked_ = 0;

    BackgroundJob<Answer> exchange_;
    BackgroundJob<std::shared_ptr<const FolderIndex>> scan_;
};

} // namespace cauchy::ui
