#include "dsp/readers/text_comments.h"

#include "dsp/core/audio.h"
#include "dsp/io/file_names.h"
#include "dsp/io/plain_text.h"

#include <algorithm>
#include <cmath>

namespace cauchy {

namespace {

/// Finds "Fs = 48000" or "sample rate: 44.1 kHz" in lower-case text.
std::optional<double> statedRateHz(std::string_view remark) {
    for (const std::string_view label :
         {"sample rate", "samplerate", "sample_rate", "sampling rate", "sampling frequency", "fs"}) {
        const std::size_t at = remark.find(label);
        if (at == notFound || (at > 0 && isLetter(remark[at - 1])))
            continue;
        const std::string_view rest = trim(remark.substr(at + label.size()), " \t:=,;\"");
        const std::string_view digits = trim(rest.substr(0, rest.find_first_not_of("0123456789.,e")), ".,");
        const double rateHz =
            parseNumber(digits).value_or(0) * (trim(rest.substr(digits.size())).starts_with('k') ? 1000 : 1);
        if (rateHz >= minRateHz && rateHz <= maxRateHz)
            return std::round(rateHz);
    }
    return std::nullopt;
}

/// A spreadsheet's error, such as #N/A, stands for a missing tap. It is no comment.
bool isSpreadsheetError(std::string_view fromHash) {
    const std::string_view start = fromHash.substr(1, 20);
    const std::string_view word = start.substr(0, start.find_first_of(" \t,;\""));
    const bool isCapitals =
        std::none_of(word.begin(), word.end(), [](char c) { return c >= 'a' && c <= 'z'; });
    return isOneOf(word, "N/A", "NV", "N/D") ||
           (word.size() > 2 && isCapitals && (word.ends_with('!') || word.ends_with('?')));
}

/// Where the first comment on a line starts.
std::size_t commentStart(std::string_view line) {
    const std::string_view start = trim(line.substr(0, 200), " \t\"");
    const bool hasWords =
        std::any_of(start.begin(), start.end(), [](char c) { return isLetter(c) && c != 'e' && c != 'E'; });
    if (start.starts_with('*') || start.starts_with("```") || (start.starts_with(';') && hasWords))
        return 0;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const bool followsNumber =
            at > 0 && (isDigit(line[at - 1]) || line[at - 1] == '.'); // "50%", "1.#INF"
        const std::string_view rest = line.substr(at);
        if (rest.starts_with("//") || rest.starts_with("/*") || (line[at] == '%' && !followsNumber) ||
            (line[at] == '#' && !followsNumber && !isSpreadsheetError(rest)))
            return trim(line.substr(0, at), " \t\"").empty() && !rest.starts_with("/*") ? 0 : at;
    }
    return notFound;
}

class CommentRemover {
public:
    CommentRemover(std::string_view name, std::string& text) : name_(name), text_(text) {}

    Remarks run() {
        const std::size_t dataStart = text_.find("* Data start");
        LineReader lines(text_);
        while (const auto line = lines.next()) {
            const bool inRewHeader = dataStart != notFound && line->text.data() < text_.data() + dataStart;
            readLine(*line, inRewHeader);
        }
        if (blockStartLine_ != 0)
            failAtLine(name_, blockStartLine_, "the comment that starts here never ends. Close it with */.");
        if (isNormalized_)
            remarks_.scale = rewPeak_;
        return remarks_;
    }

private:
    void readLine(const Line& line, bool inRewHeader) {
        if (line.text == "Right Channel.") { // as Audacity parts them
            remarks_.order = Remarks::Order::leftThenRight;
            return blankOut(line.text);
        }
        std::string_view rest = line.text;
        while (!rest.empty()) {
            if (blockStartLine_ != 0) {
                const std::size_t end = rest.find("*/");
                const std::string_view comment = rest.substr(0, end == notFound ? notFound : end + 2);
                blockStartLine_ = end == notFound ? blockStartLine_ : 0;
                rest.remove_prefix(comment.size());
                takeComment(comment, line.number);
                continue;
            }
            const std::size_t start = commentStart(rest);
            if (start == notFound)
                return;
            if (!rest.substr(start).starts_with("/*")) {
                if (start > 0 &&
                    (takeRewValue(rest.substr(0, start), rest.substr(start), line.number) || inRewHeader))
                    blankOut(rest.substr(0, start));
                takeComment(rest.substr(start), line.number);
                return;
            }
            blockStartLine_ = line.number;
            blankOut(rest.substr(start, 2));
            rest.remove_prefix(start + 2);
        }
    }

    /// REW's header has lines such as "262144 // Response length".
    bool takeRewValue(std::string_view digits, std::string_view label, std::size_t lineNumber) {
        const auto is = [&](std::string_view words) { return trim(label, "/ \t").starts_with(words); };
        const auto positive = [&] {
            const double value = std::abs(parseNumber(trim(digits, " \t\"")).value_or(0));
            if (value == 0)
                failAtLine(name_, lineNumber,
                           "REW's header is damaged here. Export the impulse response again.");
            return value;
        };
        if (is("Peak value before normali")) {
            rewPeak_ = positive();
        } else if (is("Response length")) {
            remarks_.length = positive();
        } else if (is("Sample interval (seconds)")) {
            const double rateHz = 1 / positive();
            remarks_.rateHz = usualRateNear(rateHz, 0.0005).value_or(std::max(std::round(rateHz), 1.0));
        } else if (!is("Peak index") && !is("Start time (seconds)") && !is("Data offset (dB)")) {
            return false;
        }
        remarks_.isRew = true;
        return true;
    }

    void takeComment(std::string_view comment, std::size_t lineNumber) {
        if (comment.starts_with("# name: ") && ++octaveVariables_ > 1)
            failAtLine(name_, lineNumber,
                       "a second variable starts here. Save only the one that holds the taps.");
        isNormalized_ = isNormalized_ || contains(comment, "IR is normali");
        remarks_.learnFrom(comment);
        blankOut(comment);
    }

    void blankOut(std::string_view part) {
        std::fill_n(text_.begin() + (part.data() - text_.data()), part.size(), ' ');
    }

    std::string_view name_;
    std::string& text_;
    Remarks remarks_;
    std::size_t blockStartLine_ = 0;
    int octaveVariables_ = 0;
    bool isNormalized_ = false;
    double rewPeak_ = 1;
};

} // namespace

void Remarks::learnFrom(std::string_view remark) {
    const std::string lower = lowerCase(trim(remark.substr(0, 200), " \t\"*#%/;"));
    if (!rateHz)
        rateHz = statedRateHz(lower);
    const std::string_view firstWord(lower.begin(), std::find_if_not(lower.begin(), lower.end(), isLetter));
    const bool hasNumbers = std::any_of(lower.begin(), lower.end(), isDigit);
    if (!hasNumbers)
        learnColumns(lower);
    namesDecibels = namesDecibels || contains(lower, "on db scale") ||
                    (!hasNumbers && (contains(lower, "(db)") || contains(lower, "[db]")));
    namesMicrophone = namesMicrophone || lower.starts_with("sens factor") ||
                      lower.starts_with("sensitivity") ||
                      (lower.starts_with("1000hz") && trim(remark, " \t\"").starts_with('*'));
    if (contains(lower, "on alternate lines"))
        order = Order::alternateLines;
    if (lower.starts_with("one row per channel"))
        order = Order::rows;
    if (lower.starts_with(',') ||
        isOneOf(firstWord, "index", "idx", "n", "i", "k", "t", "time", "sample", "tap", "seconds", "ms"))
        namesAxisColumn = true;
    const std::vector<std::string_view> words = split(lower, " \t,;|\"");
    const auto isRightThenLeft = [](std::string_view a, std::string_view b) {
        return isOneOf(a, "r", "right") && isOneOf(b, "l", "left");
    };
    if (words.size() <= 3 && std::ranges::adjacent_find(words, isRightThenLeft) != words.end())
        namesRightFirst = true;
}

void Remarks::learnColumns(std::string_view heading) {
    std::vector<std::string> names;
    const bool hasSeparators = heading.find_first_of("\t,;|") != notFound;
    for (const std::string_view cell : split(heading, hasSeparators ? "\t,;|" : " "))
        if (!cell.starts_with('(') && !cell.starts_with('[')) // a unit belongs to the name before it
            names.push_back(lettersOf(cell));
    const auto frequency = std::ranges::find_if(names, [&](const std::string& name) {
        return name.starts_with("freq") || isOneOf(name, "hz", "khz", "fhz", "fkhz") ||
               (name == "f" && contains(heading, "hz"));
    });
    if (frequency == names.end() ||
        (frequency != names.begin() && !hasSeparators && !contains(heading, "hz")))
        return;
    frequencyColumn = static_cast<std::size_t>(frequency - names.begin());
    namesKilohertz = contains(heading, "khz");
    namesDecibels = namesDecibels || contains(heading, "db");
    for (const std::string& name : names)
        namesMeasurement = namesMeasurement || name.starts_with("raw") || contains(name, "ohm");
    columnNames = std::move(names);
}

Remarks blankOutComments(std::string_view name, std::string& text) {
    return CommentRemover(name, text).run();
}

} // namespace cauchy
