#include "dsp/io/input_files.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/file.h"
#include "dsp/io/platform.h"

#include <map>
#include <memory>
#include <mutex>

namespace cauchy {
namespace {

std::mutex inputsMutex;
std::optional<std::map<platform::FileId, std::filesystem::path>> protectedInputs;

} // namespace

void protectInputFiles() {
    const std::lock_guard lock(inputsMutex);
    protectedInputs.emplace();
}

void noteInputFile(std::FILE* file, const std::filesystem::path& name) {
    const std::lock_guard lock(inputsMutex);
    if (const std::optional<platform::FileId> id = protectedInputs ? platform::idOf(file) : std::nullopt)
        protectedInputs->emplace(*id, name);
}

void refuseToReplaceInput(const std::filesystem::path& output) {
    const std::lock_guard lock(inputsMutex);
    if (!protectedInputs)
        return;
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(platform::openFile(output, "rb"), std::fclose);
    const std::optional<platform::FileId> id = file ? platform::idOf(file.get()) : std::nullopt;
    if (!id || !protectedInputs->contains(*id))
        return;
    const std::filesystem::path& input = protectedInputs->at(*id);
    throw Error(text("Writing ", inQuotes(output), " would replace the input ",
                     isStandardStream(input) ? "that is read from standard input" : inQuotes(input),
                     ". Give the output another name."));
}

} // namespace cauchy
