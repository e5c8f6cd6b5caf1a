#include "standalone/commands/render_many.h"

#include "dsp/io/file.h"
#include "dsp/io/plain_text.h"
#include "dsp/io/platform.h"
#include "standalone/commands/console.h"
#include "standalone/commands/render_pipeline.h"
#include "standalone/platform.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace cauchy {
namespace {

namespace fs = std::filesystem;
using std::size_t;

/// Of all channels together: few enough to stay in the cache from reading to writing.
constexpr size_t cachedBlockSamples = size_t{1} << 15;

struct Job {
    fs::path input;
    fs::path output;
    std::string refusal; ///< why it must not be written, if so
};

fs::path trueNameOf(const fs::path& path) {
    std::error_code cause;
    const fs::path resolved = fs::weakly_canonical(platform::reachable(fs::absolute(path, cause)), cause);
    return cause ? path : resolved;
}

std::vector<Job> planJobs(const std::vector<fs::path>& files, const fs::path& folder,
                          std::vector<fs::path> inputs) {
    inputs.insert(inputs.end(), files.begin(), files.end());
    std::map<fs::path, fs::path> inputsByTrueName;
    for (const fs::path& input : inputs)
        inputsByTrueName.emplace(trueNameOf(input), input);

    std::map<std::string, fs::path> takenNames; // in lower case, since many drives know no other
    std::vector<Job> jobs;
    for (const fs::path& file : files) {
        Job& job = jobs.emplace_back(Job{file, folder / file.filename()});
        if (!canWriteSoundAs(job.output))
            job.output.replace_extension(".wav");
        const auto [taker, isFree] = takenNames.emplace(lowerCase(toUtf8(job.output.filename())), file);
        if (const auto found = inputsByTrueName.find(trueNameOf(job.output)); found != inputsByTrueName.end())
            job.refusal = text("Writing ", inQuotes(job.output), " would replace the input ",
                               inQuotes(found->second), ". Choose another folder.");
        else if (!isFree)
            job.refusal =
                text("Its name in the folder is taken by ", inQuotes(taker->second), ". Rename one of them.");
    }
    return jobs;
}

/// The terminal, for all threads.
class Reporter {
public:
    template <typename Words>
    void print(Words words) {
        const std::lock_guard lock(mutex_);
        line_.wipe();
        words();
    }

    void showProgress(size_t files, double fractionDone) {
        const std::lock_guard lock(mutex_);
        line_.showProgress(text("Rendering ", counted(files, "file")), fractionDone);
    }

private:
    std::mutex mutex_;
    StatusLine line_;
};

/// All that tells the streams of two files apart.
using Kind = std::pair<double, Speakers>;

/// Reads the IR once for each rate, and prepares it and gives its notes once for each kind of file.
class SharedIrs {
public:
    /// Throws at once for an IR that cannot be read at all.
    SharedIrs(const EffectOptions& options, Reporter& reporter) : options_(options), reporter_(reporter) {
        presets_.emplace(defaultRateHz, choosePreset(options, defaultRateHz));
    }

    /// Throws Error if the IR cannot run on such a file.
    [[nodiscard]] std::unique_ptr<Effect> effectFor(const Kind& kind) {
        const double rateHz = kind.first;
        const std::lock_guard lock(mutex_);
        if (!presets_.contains(rateHz))
            presets_.emplace(rateHz, choosePreset(options_, rateHz));
        auto effect = std::make_unique<Effect>(presets_.at(rateHz));
        std::shared_ptr<const RunningIr>& shared = irs_[kind];
        auto ir =
            prepareOrFail(*effect, {.rateHz = rateHz, .bus = {kind.second}, .isOffline = true}, shared.get());
        if (!shared) {
            reporter_.print([&] { sayRenderNotes(*effect); });
            shared = std::move(ir);
        }
        return effect;
    }

private:
    const EffectOptions& options_;
    Reporter& reporter_;
    std::mutex mutex_;
    std::map<double, Preset> presets_;
    std::map<Kind, std::shared_ptr<const RunningIr>> irs_;
};

class Batch {
public:
    Batch(std::vector<Job> jobs, std::optional<SampleFormat> format, const EffectOptions& effect)
        : jobs_(std::move(jobs)), format_(format), irs_(effect, reporter_), progress_(jobs_.size()) {}

    /// Returns how many files were written.
    size_t run(const platform::StopRequest& stop) {
        const size_t cores = std::max(1U, std::thread::hardware_concurrency());
        std::vector<std::future<void>> workers(std::min(cores, jobs_.size()));
        for (std::future<void>& worker : workers)
            worker = std::async(std::launch::async, [&] { work(stop); });
        for (std::future<void>& worker : workers) {
            while (worker.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready)
                reporter_.showProgress(jobs_.size(),
                                       std::accumulate(progress_.begin(), progress_.end(), 0.0) /
                                           static_cast<double>(jobs_.size()));
            worker.get();
        }
        reporter_.print([] {});
        return written_;
    }

private:
    /// Each worker has its own.
    using Effects = std::map<Kind, std::unique_ptr<Effect>>;

    void work(const platform::StopRequest& stop) {
        Effects effects;
        for (size_t index = next_++; index < jobs_.size() && !stop.wasMade(); index = next_++) {
            const auto noteProgress = [&](std::uint64_t frames, std::optional<std::uint64_t> expectedFrames) {
                if (stop.wasMade())
                    throw Error("Stopped.");
                progress_[index] =
                    static_cast<double>(frames) / static_cast<double>(expectedFrames.value_or(UINT64_MAX));
            };
            try {
                render(jobs_[index], effects, {.onProgress = noteProgress});
                ++written_;
            } catch (const std::exception& error) {
                if (!stop.wasMade())
                    reporter_.print(
                        [&] { platform::showError(text(toUtf8(jobs_[index].input), ": ", error.what())); });
            }
            progress_[index] = 1;
        }
    }

    void render(const Job& job, Effects& effects, const Pace& pace) {
        if (!job.refusal.empty())
            throw Error(job.refusal);
        SoundReader reader(job.input);
        const RenderInput input = inputFrom(reader, job.input);
        const Kind kind{input.rateHz, input.speakers};
        std::unique_ptr<Effect>& effect = effects[kind];
        if (!effect)
            effect = irs_.effectFor(kind);
        effect->reset();
        const WrittenSound written =
            runPipeline(input, rendererOf(*effect, cachedBlockSamples), job.output,
                        OutputOptions{job.output, format_}.formatOr(reader.closestFormat()), pace);

        const auto remark = [&](const std::string& words) {
            reporter_.print([&] { say(text(toUtf8(job.input), ": ", words)); });
        };
        if (const std::optional<std::string> words = remarkOnLevel(written))
            remark(*words);
        for (const std::string& warning : written.warnings)
            remark("Warning: " + warning);
        for (const Note& warning : reader.warnings())
            remark("Warning: " + warning.words());
    }

    std::vector<Job> jobs_;
    std::optional<SampleFormat> format_;
    Reporter reporter_;
    SharedIrs irs_;
    std::vector<std::atomic<double>> progress_; ///< of each job, from 0 to 1
    std::atomic<size_t> next_ = 0;
    std::atomic<size_t> written_ = 0;
};

} // namespace

void renderMany(const std::vector<fs::path>& files, const fs::path& folder,
                std::optional<SampleFormat> format, const EffectOptions& effect) {
    if (isStandardStream(folder) || std::ranges::any_of(files, isStandardStream) ||
        std::ranges::any_of(effect.files(), isStandardStream))
        throw WrongCall("--to works on files, and takes no pipe. A file named - is ./-.");
    Batch batch(planJobs(files, folder, effect.files()), format, effect);
    std::error_code cause;
    fs::create_directories(platform::reachable(folder), cause);
    if (cause)
        throw Error(
            text("Cannot make the folder ", inQuotes(folder), ": ", cause.message(), ". Choose another."));

    const platform::StopRequest stop(platform::StopRequest::Patience::brief);
    const size_t written = batch.run(stop);
    say(text("Wrote ", counted(written, "file"), " to ", inQuotes(folder), "."));
    if (written < files.size())
        throw Error(text(stop.wasMade() ? "Stopped. " : "", files.size() - written, " of ",
                         counted(files.size(), "file"), files.size() - written == 1 ? " was" : " were",
                         " not rendered."));
}

} // namespace cauchy
