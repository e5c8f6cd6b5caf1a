#include "standalone/commands/ir_inputs.h"

#include "dsp/core/text.h"
#include "standalone/audio/channels.h"

namespace cauchy {

Option inputChannelsOption(Speakers& target) {
    return {"--input-channels",
            "LIST",
            "The sound that the impulse response is for, such as 5.1, 7.1 or L,R,C. Without it, a SOFA or "
            "HeSuVi file plays two loudspeakers",
            [&target](const std::string& word) { target = speakersIn(word); },
            {"stereo", "5.1", "7.1"}};
}

std::string nameOfPath(const Wiring& wiring, std::size_t path) {
    const Ends ends = wiring.paths.at(path);
    const std::string input = toText(wiring.inputs[ends.input]);
    if (wiring.isEach())
        return wiring.isMono() ? "" : input;
    return text(input, wiring.isStereo() ? "" : "-", toText(wiring.outputs[ends.output]));
}

} // namespace cauchy
