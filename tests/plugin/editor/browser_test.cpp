#include "dsp/io/atomic_file.h"
#include "dsp/io/user_folders.h"
#include "tests/plugin/editor/rig.h"
#include "tests/support/catch.h"

namespace cauchy::test {
namespace {

using Key = juce::KeyPress;
using List = ui::IrLibrary::List;

struct BrowserRig : EditorRig {
    BrowserRig() {
        std::filesystem::create_directories(folder / "irs/Halls");
        for (const char* name :
             {"irs/Halls/Cathédrale.wav", "irs/Halls/Opera.wav", "irs/plate 1.wav", "irs/plate 2.wav"})
            writeIr(name, {1});
    }

    std::string rows() {
        std::string names;
        for (const ui::Entry* entry : find<ui::EntryList>("Files").rows())
            names += entry->name + '|';
        return names;
    }

    void pressInList(int key, int modifiers = 0) { press(key, modifiers, &find("Files")); }

    void search(const char* words) {
        auto& field = find<juce::TextEditor>("Search");
        field.setText(words, false);
        field.onTextChange();
    }
};

void catchUp(ui::IrLibrary& library) {
    REQUIRE(waitUntil([&] {
        library.update();
        return !library.isBusy();
    }));
}

} // namespace

TEST_CASE_METHOD(BrowserRig, "a dropped folder is browsed, searched and tried with the keys") {
    CHECK_FALSE(find("Browser").isVisible());
    drop({folder / "irs/"});
    REQUIRE(find("Browser").isVisible());
    CHECK(rows() == "irs|Halls|plate 1.wav|plate 2.wav|");

    for (const int key : {Key::downKey, Key::downKey, Key::rightKey, Key::downKey})
        pressInList(key);
    CHECK(irName() == "Cathédrale.wav");
    pressInList(Key::endKey);
    CHECK(irName() == "plate 2.wav");
    pressInList(Key::leftKey);
    pressInList(Key::leftKey);
    CHECK(rows() == "irs|");

    search("cathed hall");
    CHECK(rows() == "Cathédrale.wav|");
    press(Key::downKey, 0, &find("Search"));
    CHECK(irName() == "Cathédrale.wav");
    search("spring");
    CHECK_THAT(find("Browser").getDescription().toStdString(), mentions("No name"));
    press(Key::escapeKey, 0, &find("Search"));
    CHECK(find("Browser").isVisible());
    press(Key::escapeKey, 0, &find("Search"));
    CHECK_FALSE(find("Browser").isVisible());
}

TEST_CASE_METHOD(BrowserRig, "another instance has the folders, the favourites and what was listened to") {
    drop({folder / "irs"});
    search("plate");
    pressInList(Key::downKey);
    pressInList('d', juce::ModifierKeys::commandModifier);
    pressInList(Key::downKey);
    editor->advance(4);
    drop({folder / "irs/Halls/Opera.wav"});
    editor.reset();

    Processor other;
    editor.reset(dynamic_cast<ui::Editor*>(other.createEditor()));
    editor->keyPressed(Key('b'));
    REQUIRE(waitUntil([this] {
        editor->advance(0);
        return !editor->isBusy();
    }));
    CHECK(rows() == "irs|Halls|plate 1.wav|plate 2.wav|");
    flip("Favourites");
    CHECK(rows() == "plate 1.wav|");
    flip("Recent");
    CHECK(rows() == "Opera.wav|plate 2.wav|");

    reopen();
    press('b');
    CHECK(rows() == "irs|Halls|Cathédrale.wav|Opera.wav|plate 1.wav|plate 2.wav|");
    pressInList(Key::homeKey);
    pressInList(Key::deleteKey);
    CHECK(rows().empty());
    CHECK(std::filesystem::exists(folder / "irs/plate 1.wav"));
}

TEST_CASE("instances that change the lists at once lose nothing, whatever a name holds") {
    const ScratchFolder home;
    const ScopedEnvironment environment(homeIn(home));
    const std::string odd = "/a \"b\"\n\\c\xFF.wav";
    ui::IrLibrary one, other;
    for (int index = 0; index < 40; ++index) {
        (index % 2 == 0 ? one : other).add(List::favourites, odd + std::to_string(index));
        one.add(List::recent, std::to_string(index));
    }
    catchUp(one);
    catchUp(other);
    ui::IrLibrary third;
    third.reread();
    catchUp(third);
    CHECK(third.paths(List::favourites).size() == 40);
    CHECK(third.has(List::favourites, odd + "7"));
    CHECK(third.paths(List::recent).size() == ui::IrLibrary::maxRecent);
    CHECK(third.paths(List::recent).front() == "39");
}

TEST_CASE_METHOD(BrowserRig, "a damaged list is told of and left as it is, and the browser still works") {
    const std::filesystem::path file = userSettingsFolder() / "browser.txt";
    std::filesystem::create_directories(file.parent_path());
    writeFileAtomically(file, "folder \"/cut sho");
    drop({folder / "irs"});
    CHECK_THAT(notice(), mentions("not remembered") && mentions("browser.txt"));
    CHECK(rows() == "irs|Halls|plate 1.wav|plate 2.wav|");
    CHECK(readFile(file, 100) == "folder \"/cut sho");
}

} // namespace cauchy::test
