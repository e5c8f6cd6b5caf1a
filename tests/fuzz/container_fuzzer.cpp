#include "dsp/io/container.h"
#include "dsp/io/sound_reader.h"
#include "tests/fuzz/fuzzer.h"
#include "tests/support/scratch_folder.h"

void cauchy::test::tryInput(std::string_view bytes) {
    static const ScratchFolder folder;
    const std::filesystem::path path = folder.write("fuzz", bytes);
    File file(path);
    for (const HeaderPatch& patch : inspectContainer(file).view.patches)
        require(patch.bytes.size() <= sizeof(std::uint64_t));
    require(!file.error());

    constexpr SoundLimits limits{.maxFrames = 1 << 16};
    const Audio audio = readSound(path, limits);
    require(audio.frames() <= limits.maxFrames && audio.channels.size() <= limits.maxChannels);
}
