#include "tests/plugin/editor/rig.h"
#include "tests/support/catch.h"

namespace cauchy::test {
namespace {

struct SecondIrRig : EditorRig {
    void dropSecond(const std::filesystem::path& file) { drop({file}, find("Level").getPosition()); }

    void click(const char* button) {
        find<juce::Button>(button).onClick();
        waitUntilShown();
    }

    std::string secondName() {
        const auto second = effect.status().sources().second;
        return second ? second->name() : "";
    }
};

} // namespace

TEST_CASE_METHOD(SecondIrRig, "a new user sees twelve knobs, and a dot on each hidden page that is at work") {
    CHECK(std::ranges::count_if(components(), [](juce::Component* each) {
              return dynamic_cast<ui::Knob*>(each) != nullptr && isInView(*each);
          }) == 12);
    CHECK_FALSE(find<ui::Button>("Decay by band").isMarked());
    CHECK_FALSE(find<ui::Button>("Second IR").isMarked());

    flip("Decay by band");
    drag(find("High Decay"), {0, 40});
    dropSecond(writeIr("far.wav", {1}));
    CHECK(effect.get(ParameterId::decayHigh) < 100);
    reopen();
    CHECK(isInView(find("High Decay")));
    CHECK(find<ui::Button>("Decay by band").isMarked());
    CHECK(find<ui::Button>("Second IR").isMarked());
    CHECK(find("Controls").getDescription() == "Blended with far.wav");
}

TEST_CASE_METHOD(SecondIrRig, "each slot is stepped, browsed and undone without the other") {
    drag(find("Blend"), {0, 40});
    CHECK(effect.get(ParameterId::blend) == 50);
    for (const char* name : {"b.wav", "c.wav", "d.wav"})
        writeIr(name, {1});
    drop({writeIr("a.wav", {1})});
    click("Next, second IR");
    CHECK(secondName() == "Synthesized room");
    dropSecond(folder / "c.wav");
    click("Next, second IR");
    press(juce::KeyPress::rightKey);
    CHECK(irName() + secondName() == "b.wavd.wav");

    drop({folder.path()});
    click("Browse, second IR");
    press(juce::KeyPress::upKey, 0, &find("Files"));
    flip("IR 1");
    press(juce::KeyPress::upKey, 0, &find("Files"));
    CHECK(irName() + secondName() == "a.wavc.wav");

    CHECK(find("Blend").isEnabled());
    choose("Combine", "Chain");
    CHECK_FALSE(find("Blend").isEnabled());
    click("Remove");
    CHECK(secondName().empty());
    CHECK_THAT(find<ui::Button>("Undo").getTooltip().toStdString(), mentions("removing the second"));
    click("Undo");
    CHECK(irName() + secondName() == "a.wavc.wav");
}

TEST_CASE_METHOD(SecondIrRig, "what a match did is told once, and the second file's questions are its own") {
    drop({writeIr("near.wav", {1})});
    dropSecond(writeIr("back.wav", {-1}));
    flip("Match");
    waitUntilShown();
    CHECK_THAT(notice(), mentions("inverted"));
    flip("Match");
    waitUntilShown();
    CHECK(notice().empty());
    flip("Match");
    waitUntilShown();
    press(juce::KeyPress::escapeKey);
    drag(find("Blend"), {0, 40});
    waitUntilShown();
    CHECK(notice().empty());
    flip("Match");

    dropSecond(folder.write("taps.txt", "1\n0.5\n0.25\n0.1\n"));
    CHECK_THAT(notice(), mentions("states no sample rate"));
    choose("Rate, second IR", "96 kHz");
    CHECK(effect.status().sources().second->facts({}).rateHz == 96000);
    CHECK(notice().empty());

    writeIr("Hall R.wav", {1});
    dropSecond(writeIr("Hall L.wav", {1}));
    click("Load both");
    CHECK(secondName() == "Hall L.wav + Hall R.wav");
    CHECK(irName() == "near.wav");
}

} // namespace cauchy::test
