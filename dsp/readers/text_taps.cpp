// The last step in reading coefficient text: telling which of the numbers are taps.

#include "dsp/readers/text_taps.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/file_names.h"
#include "dsp/io/plain_text.h"
#include "dsp/readers/response_table.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace cauchy {

namespace {

[[noreturn]] void refuse(std::string_view name, std::string_view problem) {
    throw Error(text('"', name, "\" ", problem));
}

[[noreturn]] void refuseBiquads(std::string_view name) {
    refuse(name,
           "holds biquad (IIR) coefficients, not the taps of an FIR filter. Export the filter as an impulse "
           "response, or its settings as text.");
}

[[noreturn]] void refuseDecibels(std::string_view name) {
    refuse(name, "holds its samples in decibels, so their signs are lost. Export them on a linear scale.");
}

void refuseOtherKinds(std::string_view name, std::string_view source) {
    if (trim(source).starts_with('<'))
        refuse(name, "is a web page or another document, not an impulse response. Choose another file.");
    if (contains(source, "[-inf]")) // Audacity's silence
        refuseDecibels(name);
    LineReader lines(source);
    while (const auto line = lines.next()) {
        const std::string word = isLetter(line->text.front()) ? lowerCase(line->text.substr(0, 11)) : "";
        if (word.starts_with("biquad") || word.starts_with("sos matrix") || word.starts_with("denominator"))
            refuseBiquads(name);
    }
}

/// SciPy's second-order sections are rows of b0 b1 b2 1 a1 a2.
bool isSectionMatrix(const NumberTable& table) {
    bool sections = table.columns() == 6 && table.rows() > 1;
    for (std::size_t row = 0; sections && row < table.rows(); ++row)
        sections = table.at(row, 3) == 1;
    return sections;
}

/// How a column moves from row to row. Taps go up and down; an index, a time or a frequency goes up.
struct Trend {
    double first = 0;
    double last = 0;
    double meanStep = 0;
    std::size_t rises = 0;
    std::size_t falls = 0;
    std::size_t oddestRow = 0; ///< where the step differs most from the mean
    double oddestStep = 0;     ///< by how much

    Trend(const NumberTable& table, std::size_t column)
        : first(table.at(0, column)), last(table.at(table.rows() - 1, column)),
          meanStep((last - first) / static_cast<double>(table.rows() - 1)) {
        for (std::size_t row = 1; row < table.rows(); ++row) {
            const double step = table.at(row, column) - table.at(row - 1, column);
            rises += step > 0 ? 1 : 0;
            falls += step < 0 ? 1 : 0;
            if (std::abs(step - meanStep) > oddestStep) {
                oddestStep = std::abs(step - meanStep);
                oddestRow = row;
            }
        }
    }
};

constexpr std::size_t rowsToBeSure = 8;

/// The rate at which a column of times, in seconds or milliseconds, advances by one sample.
std::optional<double> rateOfTimes(const Trend& trend, std::size_t rows, bool surelyTimes) {
    // A short column of rounded times gives only a rough rate.
    const double roundingSteps = std::max(0.04, 2 * trend.oddestStep / trend.meanStep);
    const double tolerance = std::clamp(roundingSteps / static_cast<double>(rows - 1), 0.0002, 0.04);
    const double perUnit = 1 / trend.meanStep;
    if (const std::optional<double> rateHz = usualRateNear(perUnit, tolerance))
        return rateHz;
    if (surelyTimes && perUnit >= minRateHz && perUnit <= maxRateHz)
        return std::round(perUnit);
    const std::optional<double> rateHz = usualRateNear(1000 * perUnit, tolerance);
    return surelyTimes || (trend.first == 0 && rateHz >= 44100) ? rateHz : std::nullopt;
}

struct Axis {
    std::optional<double> rateHz; ///< if it is a time, and not an index
};

std::optional<Axis> axisIn(const NumberTable& table, std::size_t column, const Remarks& remarks) {
    const Trend trend(table, column);
    const bool announced = column == 0 && remarks.namesAxisColumn;
    if (table.rows() < 3 && !announced)
        return std::nullopt;
    if (trend.meanStep == 1 && trend.oddestStep == 0 && trend.first == std::floor(trend.first) &&
        (announced || trend.first <= 1))
        return Axis{};
    if (trend.meanStep > 0 && trend.oddestStep < 0.45 * trend.meanStep)
        if (const auto rateHz = rateOfTimes(trend, table.rows(), announced || table.rows() >= rowsToBeSure))
            return Axis{rateHz};
    return std::nullopt;
}

bool takeAxis(NumberTable& table, std::size_t column, Remarks& remarks) {
    const std::optional<Axis> axis = axisIn(table, column, remarks);
    if (axis && axis->rateHz) {
        remarks.rateHz = remarks.rateHz.value_or(*axis->rateHz);
        table.note(Note::Kind::timeColumn, column + 1, *axis->rateHz);
    } else if (axis) {
        table.note(Note::Kind::indexColumn, column + 1);
    }
    return axis.has_value();
}

bool risesLikeFrequency(const Trend& trend, std::size_t rows) {
    const bool countsWithAGap = trend.first <= 1 && trend.meanStep < 2;
    const bool isAudible = trend.last >= 100 || (trend.first >= 5 && trend.last >= 20 && trend.meanStep != 1);
    return trend.rises == rows - 1 && trend.first >= 0 && isAudible && !countsWithAGap;
}

/// The column of frequencies, if the table is a frequency response.
std::optional<std::size_t> frequencyColumnOf(const NumberTable& table, const Remarks& remarks) {
    if (table.rows() < 2 || table.columns() > maxSpeakers)
        return std::nullopt;
    const bool headingFits = remarks.columnNames.size() == table.columns();
    if (const auto column = remarks.frequencyColumn;
        column && table.columns() > 1 && (headingFits || *column == 0)) {
        const Trend trend(table, *column);
        if (trend.falls == 0 || trend.rises == 0)
            return column;
        if (headingFits && trend.first >= 1)
            refuse(table.name(), "is a frequency response whose frequencies are out of order. Sort them, and "
                                 "write them without a thousands mark.");
    }
    const Trend trend(table, 0);
    if (table.columns() == 1) {
        if (remarks.frequencyColumn && risesLikeFrequency(trend, table.rows()))
            refuse(table.name(), "holds no taps, only frequencies. Export it again with their gains.");
        return std::nullopt;
    }
    const bool fallsLikeFrequency = trend.falls == table.rows() - 1 && table.rows() >= rowsToBeSure &&
                                    trend.first >= 1000 && trend.last >= 5;
    if (fallsLikeFrequency || (risesLikeFrequency(trend, table.rows()) && !axisIn(table, 0, remarks)))
        return 0;
    return std::nullopt;
}

/// Throws if a leading column that is no index or time still rises as taps do not.
void checkColumnIsTaps(const NumberTable& table, std::size_t column, const Remarks& remarks) {
    const Trend trend(table, column);
    const bool rising = trend.rises == table.rows() - 1;
    if (risesLikeFrequency(trend, table.rows()))
        refuse(table.name(),
               "is a frequency response with a column before its frequencies. Remove that column.");
    const bool mostlyRising = trend.last > trend.first && trend.falls * 20 <= trend.rises &&
                              trend.rises >= rowsToBeSure - 1 && trend.rises * 20 > table.rows();
    const bool staircase = trend.falls == 0 && trend.rises > 1 && table.rows() >= rowsToBeSure;
    if (mostlyRising || staircase || (rising && column == 0 && remarks.namesAxisColumn))
        failAtLine(table.name(), table.lineOf(trend.oddestRow),
                   text("column ", column + 1, " rises like an index or a time, but not by one sample in ",
                        "each row. Restore any missing row, or remove the column."));
}

/// The columns that are channels, in a table of several rows.
std::vector<std::size_t> tapColumns(NumberTable& table, Remarks& remarks) {
    if (table.columns() == 1 && remarks.namesAxisColumn && table.rows() >= rowsToBeSure &&
        takeAxis(table, 0, remarks))
        refuse(table.name(), "holds no taps, only an index or times. Export it again with their column.");
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < table.columns(); ++column) {
        const bool leads = columns.empty() && column + 1 < table.columns();
        const bool mayBeAxis = leads || (!columns.empty() && table.rows() >= rowsToBeSure);
        if (mayBeAxis && takeAxis(table, column, remarks))
            continue;
        if (leads)
            checkColumnIsTaps(table, column, remarks);
        columns.push_back(column);
    }
    if (columns.size() == 2 && remarks.namesRightFirst) {
        std::swap(columns[0], columns[1]);
        table.note(Note::Kind::rightFirst);
    }
    return columns;
}

/// Some programs put the count of taps, or the rate, before them.
void takePreface(Channel& taps, NumberTable& table, Remarks& remarks) {
    const double first = taps.front();
    const bool isCount = taps.size() > rowsToBeSure && first == static_cast<double>(taps.size() - 1);
    const bool isRate = taps.size() > 1 && usualRateNear(first, 0);
    const double largestTap = isCount ? first / 4 : 10;
    if (!(isCount || isRate) ||
        std::any_of(taps.begin() + 1, taps.end(), [=](float tap) { return std::abs(tap) >= largestTap; }))
        return;
    if (!isCount)
        remarks.rateHz = first;
    taps.erase(taps.begin());
    table.note(isCount ? Note::Kind::countFirst : Note::Kind::rateFirst);
}

std::vector<Channel> channelsOf(NumberTable& table, Remarks& remarks) {
    if (isSectionMatrix(table))
        refuseBiquads(table.name());
    const bool isPaired =
        remarks.order == Remarks::Order::alternateLines || remarks.order == Remarks::Order::leftThenRight;
    if (isPaired)
        table.pairRows(remarks.order == Remarks::Order::alternateLines);
    if (remarks.order == Remarks::Order::alternateLines)
        table.note(Note::Kind::alternateLines);
    const bool rowsAreChannels = (table.rows() == 1 && !isPaired) || remarks.order == Remarks::Order::rows ||
                                 (table.columns() > maxSpeakers && table.rows() < table.columns());
    if (rowsAreChannels && table.rows() > 1)
        table.note(Note::Kind::rowsAreChannels);

    const auto columns = rowsAreChannels ? std::vector<std::size_t>() : tapColumns(table, remarks);
    const std::size_t count = rowsAreChannels ? table.rows() : columns.size();
    if (count > maxSpeakers)
        refuse(table.name(), text("has ", count, " channels, and the limit is ", maxSpeakers,
                                  ". Export only the channels that you need."));

    constexpr double largest = std::numeric_limits<float>::max();
    std::vector<Channel> channels(count, Channel(rowsAreChannels ? table.columns() : table.rows()));
    for (std::size_t channel = 0; channel < count; ++channel)
        for (std::size_t frame = 0; frame < channels[channel].size(); ++frame) {
            const double value =
                rowsAreChannels ? table.at(channel, frame) : table.at(frame, columns[channel]);
            channels[channel][frame] =
                static_cast<float>(std::clamp(value * remarks.scale, -largest, largest));
        }
    if (count == 1)
        takePreface(channels.front(), table, remarks);
    return channels;
}

/// Levels lie far below zero, and seldom above it. Fixed-point taps are whole numbers.
bool lookLikeDecibels(const Channel& taps) {
    const auto [lowest, highest] = std::ranges::minmax(taps);
    return lowest < -20 && highest < 12 &&
           std::ranges::count_if(taps, [](float tap) { return tap < -3; }) * 2 > std::ssize(taps) &&
           std::ranges::any_of(taps, [](float tap) { return tap != std::floor(tap); });
}

void noteDoubts(const Audio& audio, const Remarks& remarks, NumberTable& table) {
    const auto frames = static_cast<double>(audio.frames());
    if (remarks.scale != 1)
        table.note(Note::Kind::scaledBack, remarks.scale);
    if (remarks.length && *remarks.length != frames)
        table.note(frames < *remarks.length ? Note::Kind::tapsMissing : Note::Kind::extraTaps,
                   fixed(*remarks.length, 0), audio.frames());
    if (const float peak = findPeak(audio).magnitude; peak > 100)
        table.note(Note::Kind::largeTaps, peak);
}

} // namespace

Recording tapsIn(NumberTable& table, Remarks remarks) {
    if (table.rows() == 0)
        refuse(
            table.name(),
            "holds no taps: it is text without a row of numbers. Choose an impulse response or an EQ curve.");
    Recording recording{table.name(), remarks.isRew ? "REW text" : "text"};
    recording.audio.channels = channelsOf(table, remarks);
    if (std::ranges::any_of(recording.audio.channels, lookLikeDecibels) ||
        (remarks.namesDecibels && !remarks.isRew && std::ranges::max(recording.audio.channels.back()) <= 0))
        refuseDecibels(table.name());
    recording.audio.rateHz = remarks.rateHz.value_or(0);
    noteDoubts(recording.audio, remarks, table);
    recording.notes = std::move(table.notes);
    return recording;
}

NumberText readNumbers(std::string_view name, std::string_view bytes) {
    if (bytes.size() > maxTextBytes)
        refuse(name, "is too large for coefficient text: the limit is 64 MiB. Export it as WAV.");
    std::optional<std::string> source = decodeText(bytes);
    if (!source)
        refuse(name, "is not text. Export it again.");

    Remarks remarks = blankOutComments(name, *source);
    refuseOtherKinds(name, *source);
    NumberTable table(name);
    if (!readArray(*source, table, remarks) && !readAssignments(*source, table, remarks)) {
        readDelimited(*source, table, remarks);
        if (table.firstRowMayNumberColumns() && !axisIn(table, 0, remarks)) {
            table.note(Note::Kind::heading, table.lineOf(0), "which numbers the columns");
            table.dropFirstRow();
        }
    }
    const std::optional<std::size_t> frequencyColumn = frequencyColumnOf(table, remarks);
    return {std::move(table), std::move(remarks), frequencyColumn};
}

std::unique_ptr<IrSource> parseNumberText(std::string_view name, std::string_view bytes) {
    NumberText numbers = readNumbers(name, bytes);
    if (numbers.frequencyColumn)
        return makeSource(curveIn(numbers.table, *numbers.frequencyColumn, numbers.remarks));
    return makeSource(tapsIn(numbers.table, numbers.remarks));
}

} // namespace cauchy
