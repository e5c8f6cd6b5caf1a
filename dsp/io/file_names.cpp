#include "dsp/io/file_names.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/atomic_file.h"
#include "dsp/io/plain_text.h"
#include "dsp/io/platform.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

enum class PairOrder { leftFirst, rightFirst, unknown };

/// A place where a name says "left" or "right".
struct SideMark {
    bool isLeft = false;
    bool standsAlone = false; ///< as in "Hall L" or "HallL", unlike the last letter of "Hall"
    std::string restOfName;
};

std::vector<SideMark> sideMarksIn(const fs::path& path) {
    const std::string stem = toUtf8(path.stem());
    const std::string lower = lowerCase(stem);
    const auto wordBreaksAt = [&](std::size_t at) {
        return at == 0 || at == stem.size() || !isLetter(stem[at - 1]) || !isLetter(stem[at]) ||
               (stem[at] != lower[at] && stem[at - 1] == lower[at - 1]);
    };
    std::vector<SideMark> marks;
    for (const std::string_view word : {"l", "r", "left", "right"})
        for (std::size_t at = lower.find(word); at != std::string::npos; at = lower.find(word, at + 1)) {
            const std::size_t end = at + word.size();
            const bool standsAlone = wordBreaksAt(at) && wordBreaksAt(end);
            const bool leads = at == 0 && (word.size() > 1 || (end < stem.size() && stem[end] != lower[end]));
            if (standsAlone || leads || end == stem.size())
                marks.push_back(
                    {word.front() == 'l', standsAlone, lower.substr(0, at) + '/' + lower.substr(end)});
        }
    return marks;
}

/// The order of two names that differ in nothing but their side.
PairOrder orderOfTwins(const std::vector<SideMark>& first, const std::vector<SideMark>& second) {
    for (const SideMark& a : first)
        for (const SideMark& b : second)
            if (a.isLeft != b.isLeft && a.restOfName == b.restOfName)
                return a.isLeft ? PairOrder::leftFirst : PairOrder::rightFirst;
    return PairOrder::unknown;
}

/// 1 if a name has only a word for left, -1 if only one for right, else 0.
int leftness(const std::vector<SideMark>& marks) {
    const auto says = [&](bool left) {
        return std::any_of(marks.begin(), marks.end(),
                           [=](const SideMark& mark) { return mark.standsAlone && mark.isLeft == left; });
    };
    return static_cast<int>(says(true)) - static_cast<int>(says(false));
}

std::vector<fs::path> filesIn(const fs::path& folder) {
    std::vector<fs::path> files;
    std::error_code failure;
    for (fs::directory_iterator entry(platform::reachable(folder.empty() ? "." : folder), failure);
         !failure && entry != fs::directory_iterator(); entry.increment(failure))
        if (std::error_code ignored; entry->is_regular_file(ignored))
            files.push_back(folder / entry->path().filename());
    return files;
}

std::optional<fs::path> findPartner(const fs::path& path) {
    const std::vector<SideMark> marks = sideMarksIn(path);
    std::optional<fs::path> partner;
    if (!marks.empty())
        for (const fs::path& other : filesIn(path.parent_path()))
            if (lowerCaseExtension(other) == lowerCaseExtension(path) &&
                orderOfTwins(marks, sideMarksIn(other)) != PairOrder::unknown &&
                (!partner || other < *partner))
                partner = other;
    return partner;
}

PairOrder orderOfPair(const fs::path& first, const fs::path& second) {
    const std::vector<SideMark> firstMarks = sideMarksIn(first), secondMarks = sideMarksIn(second);
    if (const PairOrder order = orderOfTwins(firstMarks, secondMarks); order != PairOrder::unknown)
        return order;
    if (leftness(firstMarks) * leftness(secondMarks) >= 0)
        return PairOrder::unknown;
    return leftness(firstMarks) > 0 ? PairOrder::leftFirst : PairOrder::rightFirst;
}

/// Which of LL, LR, RL and RR a name says, from 0 to 3, as in "Hall LR", "Hall_L-R" or "Left to Right".
struct PathMark {
    std::size_t index = 0;
    std::string restOfName;
};

std::vector<PathMark> pathMarksIn(const fs::path& path) {
    const std::string name = lowerCase(toUtf8(path.filename()));
    std::vector<PathMark> marks;
    for (const auto& sides : {std::array{"l", "r"}, std::array{"left", "right"}})
        for (const char* link : {"", " ", "_", "-", "2", "to", " to ", "_to_", "-to-"})
            for (std::size_t index = 0; index < 4; ++index) {
                const std::string word = std::string(sides[index / 2]).append(link).append(sides[index % 2]);
                for (std::size_t at = name.find(word); at != std::string::npos; at = name.find(word, at + 1))
                    marks.push_back({index, name.substr(0, at) + '/' + name.substr(at + word.size())});
            }
    return marks;
}

/// Those four of `files` whose names differ from that of `one` in nothing but the path, in order.
std::optional<std::vector<fs::path>> fourLike(const fs::path& one, std::span<const fs::path> files) {
    for (const PathMark& mark : pathMarksIn(one)) {
        std::vector<fs::path> four(4);
        for (const fs::path& file : files)
            for (const PathMark& other : pathMarksIn(file))
                if (other.restOfName == mark.restOfName)
                    four[other.index] = file;
        if (std::ranges::none_of(four, &fs::path::empty))
            return four;
    }
    return std::nullopt;
}

bool isLikelyIr(const fs::path& path) {
    const std::string name = lowerCase(toUtf8(path.filename()));
    const bool isPaperwork =
        name.starts_with("readme") || name.starts_with("licen") || name.starts_with("copying");
    return !name.starts_with('.') && !isPaperwork &&
           isOneOf(lowerCaseExtension(path), ".wav", ".wave", ".irs", ".amb", ".rf64", ".w64", ".aif",
                   ".aiff", ".aifc", ".sdir", ".flac", ".ogg", ".oga", ".opus", ".mp3", ".wv", ".wir", ".mat",
                   ".coe", ".frd", ".caf", ".au", ".txt", ".csv", ".fcf", ".raw", ".pcm", ".dbl", ".bin",
                   ".f32", ".f64", ".sofa", ".conf", ".cfg", ".zip");
}

/// Pads each number with zeros, so that plain comparison gives the natural order.
std::string sortKey(const fs::path& path) {
    constexpr std::size_t numberWidth = 20;
    const std::string name = lowerCase(toUtf8(path.stem()));
    std::string key;
    for (auto at = name.begin(); at != name.end();) {
        const auto digits = std::find_if(at, name.end(), isDigit);
        const auto end = std::find_if_not(digits, name.end(), isDigit);
        const auto width = static_cast<std::size_t>(end - digits);
        key.append(at, digits)
            .append(width == 0 ? 0 : numberWidth - std::min(width, numberWidth), '0')
            .append(digits, end);
        at = end;
    }
    return key;
}

/// The rate that is spelled at the start of `words`, which are in lower case.
std::optional<double> leadingRate(std::string_view words, bool mayBeLow) {
    const std::string_view digits = trim(words.substr(0, words.find_first_not_of("0123456789.,")), ".,");
    std::string_view unit = words.substr(digits.size());
    if (unit.starts_with(' ') || unit.starts_with('_') || unit.starts_with('-'))
        unit.remove_prefix(1);
    const bool inKilohertz =
        unit.starts_with("khz") || (unit.starts_with('k') && (unit.size() == 1 || !isLetter(unit[1])));
    const bool saysHertz = unit.starts_with("hz") || unit.starts_with("khz");
    if (contains(unit.substr(0, 5), "tap"))
        return std::nullopt;

    // "44k" stands for 44.1 kHz. A low number without "Hz" is more likely a count of taps.
    const std::optional<double> rateHz =
        usualRateNear(parseNumber(digits).value_or(0) * (inKilohertz ? 1000 : 1), inKilohertz ? 0.003 : 0);
    return rateHz && (*rateHz >= 44100 || (saysHertz && mayBeLow)) ? rateHz : std::nullopt;
}

/// Acourate writes whole kilohertz, as in "Cor1L96.dbl" and "Pulse44R.dbl".
std::optional<double> rateInAcourateName(std::string_view name) {
    const bool isCorrection =
        name.starts_with("cor") && name.size() > 5 && isDigit(name[3]) && isLetter(name[4]);
    if (!name.ends_with(".dbl") && !isCorrection)
        return std::nullopt;
    const std::string_view stem = name.substr(0, name.rfind('.'));
    const std::string_view ending = trim(stem, "lrs");
    const std::string_view digits = ending.substr(ending.find_last_not_of("0123456789") + 1);
    const std::optional<double> rateHz = usualRateNear(1000 * parseNumber(digits).value_or(0), 0.003);
    return rateHz >= 44100 ? rateHz : std::nullopt;
}

} // namespace

std::vector<fs::path> findSet(const fs::path& path) {
    if (std::optional<std::vector<fs::path>> four = fourLike(path, filesIn(path.parent_path())))
        return std::move(*four);
    const std::optional<fs::path> partner = findPartner(path);
    return partner ? std::vector{path, *partner} : std::vector<fs::path>();
}

std::optional<std::vector<fs::path>> inOrderOfNames(std::span<const fs::path> files) {
    if (files.size() == 4)
        return fourLike(files[0], files);
    const PairOrder order = files.size() == 2 ? orderOfPair(files[0], files[1]) : PairOrder::leftFirst;
    if (order == PairOrder::unknown)
        return std::nullopt;
    return order == PairOrder::leftFirst ? std::vector(files.begin(), files.end())
                                         : std::vector(files.rbegin(), files.rend());
}

std::string folderNameOf(const fs::path& file) {
    std::error_code noWorkingFolder;
    return toUtf8(fs::absolute(file, noWorkingFolder).lexically_normal().parent_path().filename());
}

std::vector<fs::path> irFilesIn(const fs::path& folder) {
    std::vector<fs::path> files = filesIn(folder);
    std::erase_if(files, [](const fs::path& file) { return !isLikelyIr(file); });
    return inNaturalOrder(files);
}

std::vector<fs::path> inNaturalOrder(const std::vector<fs::path>& paths) {
    std::vector<std::pair<std::string, fs::path>> keyed;
    keyed.reserve(paths.size());
    for (const fs::path& path : paths)
        keyed.emplace_back(sortKey(path), path);
    std::sort(keyed.begin(), keyed.end());
    std::vector<fs::path> files;
    files.reserve(keyed.size());
    for (auto& entry : keyed)
        files.push_back(std::move(entry.second));
    return files;
}

std::optional<double> rateInName(std::string_view name) {
    const std::string lower = lowerCase(name);
    // In "lowpass 8000Hz" the number is a cut-off, and of two numbers the rate is the higher.
    const std::vector<std::string_view> words = split(lower, " _-.0123456789");
    const bool namesACutOff = std::any_of(words.begin(), words.end(), [](std::string_view word) {
        return word.ends_with("pass") || contains(word, "cut") ||
               isOneOf(word, "lp", "hp", "lpf", "hpf", "notch", "shelf");
    });
    std::optional<double> highest;
    for (std::size_t at = 0; at < lower.size(); ++at) {
        const bool insideNumber =
            at > 0 && (isDigit(lower[at - 1]) || (at > 1 && lower[at - 1] == '.' && isDigit(lower[at - 2])));
        if (isDigit(lower[at]) && !insideNumber)
            highest = std::max(highest, leadingRate(std::string_view(lower).substr(at), !namesACutOff));
    }
    return highest ? highest : rateInAcourateName(lower);
}

bool namesRate(std::string_view name) {
    return isOneOf(lettersOf(name), "fs", "fshz", "sr", "rate", "ratehz", "samplerate", "sampleratehz",
                   "samplingrate", "samplefrequency", "samplingfrequency");
}

bool isPresetFile(const fs::path& path) {
    constexpr std::size_t largestWithTaps = std::size_t{64} << 20;
    try {
        return lowerCaseExtension(path) == ".json" &&
               contains(readFile(path, largestWithTaps), presetSignature);
    } catch (const Error&) {
        return true;
    }
}

std::optional<double> usualRateNear(double hz, double tolerance) {
    constexpr std::array<double, 14> usualRatesHz{8000,  11025, 16000, 22050,  24000,  32000,  44100,
                                                  48000, 88200, 96000, 176400, 192000, 352800, 384000};
    for (const double rateHz : usualRatesHz)
        if (std::abs(hz - rateHz) <= tolerance * rateHz)
            return rateHz;
    return std::nullopt;
}

} // namespace cauchy
