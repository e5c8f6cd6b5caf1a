// The bundle as it was built, loaded by JUCE's VST3 host.

#include "dsp/convolve/convolver.h"
#include "tests/plugin/support.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

using namespace cauchy;
using namespace cauchy::test;

namespace {

std::unique_ptr<juce::AudioPluginInstance> loadVst3() {
    juce::VST3PluginFormat format;
    juce::OwnedArray<juce::PluginDescription> found;
    format.findAllTypesForFile(found, CAUCHY_VST3);
    REQUIRE(found.size() == 1);
    CHECK(found[0]->name == "Cauchy");
    std::unique_ptr<juce::AudioPluginInstance> plugin =
        format.createInstanceFromDescription(*found[0], 48000, 512);
    REQUIRE(plugin);
    return plugin;
}

/// JUCE's host wraps a plugin's state in a document of its own.
juce::MemoryBlock asHostKeepsIt(const juce::MemoryBlock& state) {
    juce::XmlElement document("VST3PluginState");
    document.createNewChildElement("IComponent")->addTextElement(state.toBase64Encoding());
    juce::MemoryBlock wrapped;
    juce::AudioProcessor::copyXmlToBinary(document, wrapped);
    return wrapped;
}

} // namespace

TEST_CASE("the VST3 gives the library's samples to -120 dB, from the first, with the IR's file gone") {
    const juce::ScopedJuceInitialiser_GUI juce;
    const Signals taps{decayingNoise(30000, 1), decayingNoise(30000, 2), decayingNoise(30000, 3),
                       decayingNoise(30000, 4)};
    const Signals input{noise(50000, 5), noise(50000, 6)};
    const std::vector<Path> paths{{0, 0, taps[0]}, {0, 1, taps[1]}, {1, 0, taps[2]}, {1, 1, taps[3]}};
    Convolver library(2, 2, paths);
    const Signals expected = stream(library, input, 2);
    const auto checkIsExpected = [&](const Signals& output) {
        for (const std::size_t side : {0U, 1U})
            CHECK(errorDb(output[side], expected[side]) < -120);
    };

    const auto first = loadVst3();
    restore(*first, asHostKeepsIt(stateWithDeletedFile(taps)));
    Host firstHost(*first);
    checkIsExpected(stream(firstHost, input, 2, {512, 1, 17, 441}));
    CHECK(first->getLatencySamples() == 0);
    CHECK_THAT(first->getTailLengthSeconds(), within(0.001, 0.625));

    // This one is restored after it has been prepared, and bounces at once.
    const auto second = loadVst3();
    second->setNonRealtime(true);
    Host secondHost(*second);
    restore(*second, stateOf(*first));
    checkIsExpected(stream(secondHost, input, 2, {64}));
}
