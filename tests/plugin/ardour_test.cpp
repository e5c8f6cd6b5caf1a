// Both plugin formats in a real DAW, without a screen. ardour.lua is the user.

#include "dsp/core/text.h"
#include "tests/plugin/ardour.h"
#include "tests/plugin/support.h"
#include "tests/support/catch.h"

using namespace cauchy;
using namespace cauchy::test;
namespace fs = std::filesystem;

namespace {

/// A header with the plugin's class id, the state, and a list that says where the state is.
std::string vst3Preset(const juce::MemoryBlock& state) {
    constexpr int headerBytes = 48;
    const auto stateBytes = static_cast<juce::int64>(state.getSize());
    juce::MemoryOutputStream file;
    file << "VST3";
    file.writeInt(1);
    file << "ABCDEF019182FAEB" << juce::String::toHexString("CchyConv", 8, 0).toUpperCase();
    file.writeInt64(headerBytes + stateBytes);
    file << state << "List";
    file.writeInt(1);
    file << "Comp";
    file.writeInt64(headerBytes);
    file.writeInt64(stateBytes);
    return {static_cast<const char*>(file.getData()), file.getDataSize()};
}

/// Ardour 7.3 deadlocks when it loads a preset file into any JUCE VST3, so the state goes into the song's
/// file.
void putInSong(const ScratchFolder& home, const std::string& preset) {
    const std::unique_ptr<juce::XmlElement> song = juce::parseXML(home.read("song/song.ardour"));
    juce::XmlElement* track = song->getChildByName("Routes")->getChildByAttribute("name", "Track");
    juce::XmlElement* plugin = track->getChildByAttribute("type", "vst3");
    plugin->deleteAllChildElementsWithTagName("Controllable");
    juce::XmlElement* state = plugin->getChildByName("vst3");
    state->deleteAllChildElements();
    state->createNewChildElement("chunk")->addTextElement(
        juce::Base64::toBase64(preset.data(), preset.size()));
    home.write("song/song.ardour", song->toString().toStdString());
}

std::string lv2Preset(const juce::MemoryBlock& state) {
    const std::string uri = "https://cauchy.invalid/convolver";
    return text("<#mine> a <http://lv2plug.in/ns/ext/presets#Preset> ;\n"
                "  <http://lv2plug.in/ns/lv2core#appliesTo> <",
                uri,
                "> ;\n"
                "  <http://www.w3.org/2000/01/rdf-schema#label> \"mine\" ;\n"
                "  <http://lv2plug.in/ns/ext/state#state> [ <",
                uri, ":StateString> \"", state.toBase64Encoding(), "\" ] .\n");
}

/// Ardour's test signal is a constant 0.5, and these taps add up to a quarter: 0.125, or -18.06 dB.
juce::MemoryBlock quarterState() {
    std::vector<float> taps(9000);
    taps.front() = 0.0625F;
    taps.back() = 0.1875F;
    return stateWithDeletedFile({taps});
}

} // namespace

TEST_CASE("Ardour plays, saves and reopens each format with an IR whose file is gone") {
    SKIP_UNLESS(Ardour::isInstalled(), "Ardour is not installed");
    const std::string format = GENERATE("VST3", "LV2");
    const juce::ScopedJuceInitialiser_GUI juce;
    const Ardour ardour(format);
    const ScratchFolder& home = ardour.home;

    const juce::MemoryBlock state = quarterState();

    if (format == "VST3") {
        CHECK_THAT(ardour.runScript("create"), !mentions("level -18.06"));
        putInSong(home, vst3Preset(state));
        CHECK_THAT(ardour.runScript("reopen"), mentions("level -18.06"));
    } else {
        fs::create_directories(home / ".lv2/mine.lv2");
        home.write(".lv2/mine.lv2/manifest.ttl", lv2Preset(state));
        CHECK_THAT(ardour.runScript("create"), mentions("level -18.06"));
        fs::remove_all(home / ".lv2/mine.lv2");
    }
    CHECK_THAT(ardour.runScript("reopen"), mentions("level -18.06")); // from what Ardour itself has saved
}

TEST_CASE("A 5.1 track in Ardour plays, saves and reopens, and plays back its automation") {
    SKIP_UNLESS(Ardour::isInstalled(), "Ardour is not installed");
    const juce::ScopedJuceInitialiser_GUI juce;
    const Ardour ardour("VST3");
    const auto allPlay = mentions("level -18.06 -18.06 -18.06 -18.06 -18.06 -18.06");
    CHECK_THAT(ardour.runScript("create-5.1"), !allPlay);
    putInSong(ardour.home, vst3Preset(quarterState()));
    CHECK_THAT(ardour.runScript("automate"), allPlay);
    CHECK_THAT(ardour.runScript("reopen"), allPlay);
    CHECK_THAT(ardour.runScript("roll"), mentions("level silent silent silent silent silent silent"));
}
