// The editor in Ardour's own window, under a window manager. xdotool is the user.

#include "dsp/io/sound_writer.h"
#include "dsp/model/preset.h"
#include "tests/plugin/ardour.h"
#include "tests/plugin/support.h"
#include "tests/support/catch.h"
#include "tests/support/screen.h"

namespace cauchy::test {
namespace {

/// Ardour starts its engine without a question if it finds the song's in its settings.
constexpr const char* ardourSettings = R"(<Ardour>
  <Config>
    <Option name="hide-dummy-backend" value="0"/>
    <Option name="try-autostart-engine" value="1"/>
    <Option name="discover-plugins-on-start" value="0"/>
    <Option name="periodic-safety-backups" value="0"/>
  </Config>
  <Extra><AudioMIDISetup><EngineStates>
    <State backend="None &#40;Dummy&#41;" driver="Normal Speed" device="DC -6dBFS &#40;+.5&#41;" input-device=""
           output-device="" sample-rate="48000" buffer-size="1024" input-latency="0" output-latency="0"
           active="1" use-buffered-io="0" midi-option="No MIDI I/O"/>
  </EngineStates></AudioMIDISetup></Extra>
</Ardour>)";

juce::XmlElement& trackIn(const juce::XmlElement& song) {
    return *song.getChildByName("Routes")->getChildByAttribute("name", "Track");
}

/// Ardour on a screen, with a song whose plugin shows its editor.
class Desk {
public:
    explicit Desk(const std::string& format) : ardour_(format) {
        ardour_.runScript("create");
        const std::unique_ptr<juce::XmlElement> song = juce::parseXML(home().read("song/song.ardour"));
        REQUIRE(song != nullptr);
        const juce::XmlElement& track = trackIn(*song);
        REQUIRE(track.getChildByAttribute("name", "Cauchy") != nullptr);
        auto* window =
            song->createNewChildElement("Extra")->createNewChildElement("UI")->createNewChildElement(
                "Window");
        window->setAttribute("name",
                             "P-" + track.getStringAttribute("id") + "-" +
                                 track.getChildByAttribute("name", "Cauchy")->getStringAttribute("id"));
        window->setAttribute("visible", 1);
        window->setAttribute("custom-ui", 1);
        home().write("song/song.ardour", song->toString().toStdString());

        const std::filesystem::path settings =
            std::filesystem::path(ardour_.environment["XDG_CONFIG_HOME"]) / Ardour::name();
        juce::File(settings.string() + "/config").replaceWithText(ardourSettings);
        juce::File(settings.string() + "/.a" + Ardour::name().back()).create(); // it has been run before
        juce::File(settings.string() + "/instant.xml")
            .replaceWithText("<instant><no-memory-warning/></instant>");
        ardour_.environment["DISPLAY"] = screen_.name();
        ardour_.environment["GDK_SCALE"] = "";
        start({"openbox"});
        REQUIRE(waitUntil([this] { return !xdotool({"get_num_desktops"}).empty(); }));
        start({"ardour", "--no-splash", "--no-announcements", home() / "song"});
        editor = windowNamed("Track: Cauchy");
        main_ = windowNamed("song - Ardour");
    }

    ~Desk() {
        while (!programs_.empty())
            programs_.pop_back();
    }

    [[nodiscard]] const ScratchFolder& home() const { return ardour_.home; }

    void start(const Arguments& arguments) {
        programs_.push_back(std::make_unique<Process>(arguments, ardour_.environment));
    }

    /// The command's words are parted by spaces.
    std::string user(const std::string& command) const {
        Arguments words;
        for (const juce::String& word : juce::StringArray::fromTokens(command, false))
            words.push_back(word.toStdString());
        return xdotool(words);
    }

    [[nodiscard]] std::string windowNamed(const std::string& name) const {
        std::string id;
        REQUIRE(waitUntil([&] {
            return !(id = xdotool({"search", "--onlyvisible", "--name", name})).empty();
        }));
        return id.substr(0, id.find('\n'));
    }

    [[nodiscard]] juce::Point<int> editorSize() const {
        const juce::String geometry = user("getwindowgeometry --shell " + editor);
        return {geometry.fromFirstOccurrenceOf("WIDTH=", false, false).getIntValue(),
                geometry.fromFirstOccurrenceOf("HEIGHT=", false, false).getIntValue()};
    }

    /// In steps and with pauses, as toolkits expect of a hand.
    void drag(const std::string& fromWindow, juce::Point<int> from, juce::Point<int> toInEditor) const {
        std::string command =
            text("mousemove --window ", fromWindow, ' ', from.x, ' ', from.y, " sleep 0.3 mousedown 1");
        for (int step = 0; step < 3; ++step)
            command += " sleep 0.1 mousemove_relative -- 0 -6";
        for (int step = 4; step >= 0; --step)
            command +=
                text(" sleep 0.2 mousemove --window ", editor, ' ', toInEditor.x, ' ', toInEditor.y + step);
        user(command + " sleep 0.5 mouseup 1");
    }

    /// A slow one, which JUCE reports as a drag.
    void click(juce::Point<int> inEditor) const {
        user(text("mousemove --window ", editor, ' ', inEditor.x, ' ', inEditor.y,
                  " sleep 0.3 mousemove_relative 0 1 sleep 0.3 mousedown 1 sleep 0.4 mouseup 1 sleep 1"));
    }

    /// At a click the window manager gives the keyboard to Ardour's window. A key that comes before the
    /// editor has taken it back is Ardour's.
    void clickAndAwaitKeyboard(juce::Point<int> inEditor) const {
        click(inEditor);
        REQUIRE(waitUntil([this] { return user("getwindowfocus -f") != editor + '\n'; }));
    }

    /// Ardour asks before it closes a song that has this mark.
    [[nodiscard]] bool isMarkedChanged() const { return user("getwindowname " + main_).starts_with('*'); }

    /// By the keys, which only reach Ardour if the editor passes them on.
    [[nodiscard]] bool save() const {
        user("key ctrl+s");
        return waitUntil([this] { return !isMarkedChanged(); });
    }

    [[nodiscard]] Preset savedState() const {
        const std::unique_ptr<juce::XmlElement> song = juce::parseXML(home().read("song/song.ardour"));
        const juce::XmlElement& plugin = *trackIn(*song).getChildByAttribute("name", "Cauchy");
        juce::MemoryBlock state;
        if (const juce::XmlElement* lv2 = plugin.getChildByName("lv2")) {
            const juce::String turtle =
                home().read(text("song/plugins/", plugin.getStringAttribute("id"), '/',
                                 lv2->getStringAttribute("state-dir"), "/state.ttl"));
            state.fromBase64Encoding(turtle.fromFirstOccurrenceOf("StateString> \"", false, false)
                                         .upToFirstOccurrenceOf("\"", false, false));
        } else {
            juce::MemoryOutputStream file;
            juce::Base64::convertFromBase64(
                file, plugin.getChildByName("vst3")->getChildByName("chunk")->getAllSubText().trim());
            constexpr std::size_t headerBytes = 48;
            state.append(static_cast<const char*>(file.getData()) + headerBytes,
                         file.getDataSize() - headerBytes);
        }
        state.append("", 1); // JUCE's own data follow the document, after a zero
        return parsePreset(static_cast<const char*>(state.getData()));
    }

    std::string editor;

private:
    std::string xdotool(Arguments arguments) const {
        arguments.insert(arguments.begin(), "xdotool");
        return run(arguments, ardour_.environment).out;
    }

    Ardour ardour_;
    Screen screen_{"1920x1400x24"};
    std::vector<std::unique_ptr<Process>> programs_;
    std::string main_;
};

} // namespace

TEST_CASE("in Ardour's window, each format passes keys on, marks edits, takes a drop, browses and resizes") {
    SKIP_UNLESS(Ardour::isInstalled() && isInstalled("Xvfb") && isInstalled("xdotool") &&
                    isInstalled("openbox") && isInstalled("pcmanfm"),
                "Ardour, Xvfb, xdotool, openbox or pcmanfm is not installed");
    const std::string format = GENERATE("VST3", "LV2");
    CAPTURE(format);
    Desk desk(format);
    desk.user("windowmove " + desk.editor + " 20 20 windowactivate " + desk.editor + " sleep 3");
    CHECK(desk.editorSize().x == 1080);
    const int barHeight = desk.editorSize().y - 720; // Ardour's own controls
    CHECK_FALSE(desk.isMarkedChanged());

    const juce::Point preDelay(382, barHeight + 636);
    desk.drag(desk.editor, preDelay, preDelay.translated(0, -60));
    CHECK(waitUntil([&] { return desk.isMarkedChanged(); }));
    desk.user("key space sleep 1 key space");
    REQUIRE(desk.save());
    CHECK(desk.savedState().values[ParameterId::preDelay] > 0);
    CHECK(waitUntil([&] { // Ardour writes this file after the song
        const std::unique_ptr<juce::XmlElement> instant =
            juce::parseXML(desk.home().read("song/instant.xml"));
        const juce::XmlElement* view = instant ? instant->getChildByName("Editor") : nullptr;
        return view != nullptr && view->getIntAttribute("playhead") > 0;
    }));

    std::filesystem::create_directory(desk.home() / "drawer");
    writeSound(desk.home() / "drawer/dropped.wav", {48000, {{1, 0.5F, 0.25F}}}, SampleFormat::float32);
    desk.start({"pcmanfm", "--new-win", desk.home() / "drawer"});
    const std::string drawer = desk.windowNamed("^drawer$");
    // Nothing tells the editor that it has moved, and it must still know where a file lands.
    desk.user("windowmove " + drawer + " 1200 20 windowmove " + desk.editor + " 20 500 sleep 1");
    desk.drag(drawer, {205, 95}, {500, 300});
    REQUIRE(waitUntil([&] { return desk.isMarkedChanged(); }));
    desk.user("windowactivate --sync " + desk.editor);
    REQUIRE(desk.save());
    CHECK_THAT(desk.savedState().sources.first->name(), mentions("dropped"));

    // Keys that the search has no use for still reach Ardour.
    writeSound(desk.home() / "drawer/found.wav", {48000, {{0.5F, 1}}}, SampleFormat::float32);
    std::filesystem::create_directories(desk.home() / "config/cauchy");
    juce::File(toUtf8(desk.home() / "config/cauchy/browser.txt"))
        .replaceWithText(text("folder ", desk.home() / "drawer"));
    desk.clickAndAwaitKeyboard({520, barHeight + 25});
    for (const auto& [keys, name] : {std::pair("f o u n Down", "found.wav"), {"ctrl+z", "dropped.wav"}}) {
        desk.user(text("sleep 1 key --delay 300 ", keys));
        REQUIRE(waitUntil([&] { return desk.isMarkedChanged(); }));
        REQUIRE(desk.save());
        CHECK(desk.savedState().sources.first->name() == name);
    }

    // A click takes the keyboard from the list.
    desk.clickAndAwaitKeyboard(preDelay);
    desk.user("key Delete");
    REQUIRE(waitUntil([&] { return desk.isMarkedChanged(); }));
    REQUIRE(desk.save());
    CHECK(desk.savedState().values[ParameterId::preDelay] == 0);

    // Keys still reach Ardour after a value has been typed.
    desk.clickAndAwaitKeyboard(preDelay.translated(0, 34));
    desk.user("key --delay 200 3 0 Return");
    REQUIRE(waitUntil([&] { return desk.isMarkedChanged(); }));
    REQUIRE(desk.save());
    CHECK(desk.savedState().values[ParameterId::preDelay] == 30);

    desk.user("windowsize " + desk.editor + " 100 100");
    CHECK(waitUntil([&] { return desk.editorSize() == juce::Point(900, barHeight + 600); }));

    // The zoom's first choice is 75 %.
    const juce::Point zoom(900 - (format == "LV2" ? 24 : 120), barHeight + 25);
    desk.click(zoom);
    desk.click(zoom.translated(0, 35));
    CHECK(waitUntil([&] { return desk.editorSize() == juce::Point(675, barHeight + 450); }));
}

} // namespace cauchy::test
