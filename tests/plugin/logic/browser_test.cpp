#include "dsp/core/text.h"
#include "plugin/editor/browser/ir_library.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"

#include <thread>

namespace cauchy::test {
namespace {

using ui::FolderIndex;
using ui::Search;

void makeFiles(const ScratchFolder& folder, std::initializer_list<const char*> names) {
    for (const char* name : names) {
        std::filesystem::create_directories((folder / name).parent_path());
        folder.write(name, "");
    }
}

/// A dash for each level, and a folder's count of files.
std::string spelled(const ui::Rows& rows) {
    std::string words;
    for (const ui::Entry* entry : rows)
        words += text(std::string(static_cast<std::size_t>(entry->depth), '-'), entry->name,
                      entry->kind == ui::Entry::Kind::folder ? text('(', entry->files, ')') : "", ' ');
    return words;
}

bool never() {
    return false;
}

} // namespace

TEST_CASE("the index is a tree in natural order, of only the folders that hold IRs") {
    const ScratchFolder folder;
    makeFiles(folder, {"irs/z.wav", "irs/Hall 10/a.wav", "irs/Hall 2/far/b 10.flac", "irs/Hall 2/far/b 9.wav",
                       "irs/docs/manual.pdf", "irs/.git/x.wav", "irs/README.txt"});
    std::error_code noLinks;
    std::filesystem::create_directory_symlink(folder / "irs", folder / "irs/Hall 2/loop", noLinks);
    const auto at = [&](const char* name) { return toUtf8((folder / name).make_preferred()); };
    const FolderIndex index = FolderIndex::scan({at("irs"), at("gone")}, never);

    CHECK(spelled(index.tree({})) == "irs(4) gone ");
    CHECK(index.entries.back().kind == ui::Entry::Kind::missingFolder);
    CHECK(spelled(index.tree({at("irs"), at("irs/Hall 2/far")})) ==
          "irs(4) -Hall 2(2) -Hall 10(1) -z.wav gone ");
    CHECK(spelled(index.tree({at("irs"), at("irs/Hall 2"), at("irs/Hall 2/far")})) ==
          "irs(4) -Hall 2(2) --far(2) ---b 9.wav ---b 10.flac -Hall 10(1) -z.wav gone ");
    CHECK(spelled(index.find(Search(" WAV  hall"))) == "---b 9.wav --a.wav ");
    CHECK(spelled(index.find(Search("hall_10"))) == "--a.wav ---b 10.flac ");
    CHECK(index.find(Search("hall z")).empty());
    CHECK(index.find(Search("0")).empty());
    CHECK_FALSE(index.isCutShort);

    const FolderIndex few = FolderIndex::scan({at("irs")}, never, 2);
    CHECK(few.isCutShort);
    CHECK(few.find(Search("")).size() == 2);
    CHECK(FolderIndex::scan({at("irs")}, [] { return true; }).entries.empty());
}

TEST_CASE("a search ignores case and accents, however they are stored") {
    for (const auto& [typed, name] : {std::pair{"eglise", "Église"},
                                      {"ÉGLISE", "E\u0301glise"},
                                      {"lodz", "Łódź"},
                                      {"собор", "СОБОР"},
                                      {"ёж", "ЁЖ"},
                                      {"ναος", "ΝΑΟΣ"},
                                      {"聖堂", "大聖堂"},
                                      {"a", "\xC3"
                                            "A\xC3"}}) {
        CAPTURE(typed, name);
        CHECK(Search(typed).finds(ui::searchable(name)));
    }
    CHECK_FALSE(Search("собор").finds(ui::searchable("ЗАБОР")));
}

TEST_CASE("a background job never makes its caller wait, and only its newest job counts") {
    std::promise<void> begun, gate;
    std::atomic<bool> hasRunMiddle = false;
    BackgroundJob<int> job;
    job.start([&] {
        begun.set_value();
        gate.get_future().wait();
        return 1;
    });
    begun.get_future().wait();
    job.start([&] { return (hasRunMiddle = true) ? 2 : 0; });
    job.start([] { return 3; });
    CHECK_FALSE(job.take());
    gate.set_value();
    std::optional<int> result;
    while (!(result = job.take()))
        std::this_thread::yield();
    CHECK(*result == 3);
    CHECK_FALSE(hasRunMiddle);
}

} // namespace cauchy::test
