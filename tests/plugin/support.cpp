#include "tests/plugin/support.h"

#include "dsp/io/sound_writer.h"
#include "plugin/processor.h"
#include "tests/support/scratch_folder.h"

namespace cauchy::test {

juce::MemoryBlock stateWithDeletedFile(const Signals& taps) {
    const ScratchFolder folder;
    writeSound(folder / "ir.wav", {48000, taps}, SampleFormat::float32);
    Processor processor;
    processor.effect().set(ParameterId::mix, 100);
    processor.effect().set(ParameterId::normalize, 0);
    processor.effect().submit(edits::loadFile({{folder / "ir.wav"}}));
    processor.effect().waitForEdits();
    return stateOf(processor);
}

} // namespace cauchy::test
