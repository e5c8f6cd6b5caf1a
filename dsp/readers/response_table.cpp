#include "dsp/readers/response_table.h"

#include "dsp/io/plain_text.h"

#include <algorithm>
#include <cmath>

namespace cauchy {

namespace {

[[noreturn]] void refuse(const NumberTable& table, std::string_view predicate) {
    throw Error(text('"', table.name(), "\" is ", predicate));
}

/// A table that does not name its units may hold times, or gains as factors.
bool mayBeOtherUnits(const std::vector<EqPoint>& points) {
    const double step = points[1].hz - points[0].hz;
    const auto isFactor = [](EqPoint point) { return point.gainDb >= 0 && point.gainDb <= 1.5; };
    const auto isUneven = [=](EqPoint a, EqPoint b) {
        return std::abs(b.hz - a.hz - step) > std::abs(step) / 10;
    };
    return (points.size() >= 4 && std::ranges::all_of(points, isFactor)) ||
           ((points.size() >= 8 || points[0].hz == 0) &&
            std::ranges::adjacent_find(points, isUneven) == points.end());
}

void checkIsCorrection(const std::vector<EqPoint>& points, const NumberTable& table, const Remarks& remarks) {
    constexpr double greatestBoostDb = 30, farthestFromZeroDb = 12;
    const auto [lowest, highest] = std::ranges::minmax(points, {}, &EqPoint::gainDb);
    if (remarks.namesMicrophone)
        refuse(table,
               "a microphone's calibration, not a filter: playing it would double the microphone's error. "
               "Give it as the microphone's file when you measure or correct.");
    if (remarks.namesMeasurement || table.columns() > 2 || highest.gainDb > greatestBoostDb ||
        lowest.gainDb > farthestFromZeroDb || highest.gainDb < -farthestFromZeroDb)
        refuse(table, "a measured frequency response, not a filter. Export the impulse response, or the "
                      "correction as two columns headed \"Hz dB\", with gains about 0 dB.");
    if (!remarks.namesDecibels && mayBeOtherUnits(points))
        refuse(table, "perhaps a frequency response, but does not name its units. If it is a correction, put "
                      "the heading \"Hz dB\" above it.");
}

} // namespace

EqCurve curveIn(const NumberTable& table, std::size_t hzColumn, const Remarks& remarks) {
    constexpr std::string_view correctionName = "equalization";
    const std::vector<std::string>& names = remarks.columnNames;
    const auto named = std::ranges::find_if(
        names, [&](const std::string& name) { return name.starts_with(correctionName); });
    const bool isNamed = names.size() == table.columns() && named != names.end();
    const std::size_t gainColumn = isNamed         ? static_cast<std::size_t>(named - names.begin())
                                   : hzColumn == 0 ? 1
                                                   : 0;

    std::vector<EqPoint> points;
    points.reserve(table.rows());
    for (std::size_t row = 0; row < table.rows(); ++row)
        points.push_back(
            {table.at(row, hzColumn) * (remarks.namesKilohertz ? 1000 : 1), table.at(row, gainColumn)});
    if (!isNamed)
        checkIsCorrection(points, table, remarks);

    std::string line = "GraphicEQ:";
    for (const EqPoint& point : points)
        if (point.hz > 0)
            line += text(' ', point.hz, ' ', point.gainDb, ';');
    EqCurve curve = parseEqCurve(table.name(), line);
    curve.notes = {isNamed ? Note(Note::Kind::columnAsCurve, table.name(), correctionName)
                           : Note(Note::Kind::tableAsCurve, table.name())};
    return curve;
}

} // namespace cauchy
