// miniDSP's biquads: "biquad1, b0=…, b1=…, b2=…, a1=…, a2=…", where a1 and a2 have their signs turned. They
// state no rate, just as a list of taps does not, so they become the taps that they ring with.

#include "dsp/io/plain_text.h"
#include "dsp/readers/formats/formats.h"
#include "dsp/sources/curve/eq_design.h"

#include <algorithm>
#include <array>

namespace cauchy {

namespace {

constexpr std::string_view padding = " \t,;\"";
constexpr std::array<std::string_view, 6> names{"b0", "b1", "b2", "a0", "a1", "a2"};

struct Section {
    std::size_t lineNumber = 0;
    double number = 0;
    std::array<std::optional<double>, names.size()> values{};
};

/// The 3 of "biquad3".
std::optional<double> sectionNumberIn(std::string_view item) {
    constexpr std::string_view word = "biquad";
    item = trim(item, padding);
    return lowerCase(item.substr(0, word.size())) == word ? parseNumber(trim(item.substr(word.size()), " :"))
                                                          : std::nullopt;
}

/// A comma parts items unless it is a decimal mark.
std::vector<std::string_view> itemsOf(std::string_view line) {
    line = trim(line.substr(0, line.find('#')), padding);
    std::vector<std::string_view> items;
    for (std::size_t at = line.find(','); at != std::string_view::npos; at = line.find(',', at + 1))
        if (!isDigit(line[at + 1])) {
            items.push_back(line.substr(0, at));
            line = trim(line.substr(at), padding);
            at = 0;
        }
    if (!line.empty())
        items.push_back(line);
    return items;
}

bool recognize(IrFile& file) {
    LineReader lines(file.text().substr(0, 4096));
    while (const auto line = lines.next())
        if (sectionNumberIn(line->text.substr(0, line->text.find(','))))
            return true;
    return false;
}

void takeItem(std::string_view item, std::size_t lineNumber, std::vector<Section>& sections,
              const IrFile& file) {
    if (const std::optional<double> number = sectionNumberIn(item)) {
        if (!sections.empty() && *number <= sections.back().number)
            failAtLine(file.name(), lineNumber,
                       "a second list of biquads starts here. Give each a file of its own.");
        if (sections.size() == maxEqFilters)
            failAtLine(file.name(), lineNumber,
                       text("there are more than ", maxEqFilters, " filters. Remove some."));
        sections.push_back({lineNumber, *number});
        return;
    }
    const std::size_t equals = std::min(item.find('='), item.size());
    const auto index = static_cast<std::size_t>(
        std::ranges::find(names, lowerCase(trim(item.substr(0, equals)))) - names.begin());
    if (sections.empty() && index == names.size())
        return; // a title
    const std::optional<double> value = parseNumber(trim(item.substr(equals), " \t="));
    if (sections.empty() || index == names.size() || !value || sections.back().values.at(index))
        failAtLine(file.name(), lineNumber,
                   excerpt(item) +
                       " is not the next coefficient of a biquad, such as \"b0=1.0,\". Correct the line.");
    sections.back().values.at(index) = value;
}

EqFilter filterOf(Section section, const IrFile& file) {
    constexpr std::size_t a0 = 3;
    section.values[a0] = section.values[a0].value_or(1);
    EqFilter filter{.type = EqFilter::Type::coefficients};
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (!section.values.at(index))
            failAtLine(file.name(), section.lineNumber,
                       text("this biquad has no ", names.at(index), ". Export the list again."));
        filter.coefficients.push_back(*section.values.at(index) * (index > a0 ? -1 : 1));
    }
    if (!isStable(filter))
        failAtLine(file.name(), section.lineNumber,
                   "this biquad is unstable. In miniDSP's form, a1 and a2 have their signs turned.");
    return filter;
}

std::unique_ptr<IrSource> read(IrFile& file) {
    std::vector<Section> sections;
    LineReader lines(file.text());
    while (const auto line = lines.next())
        for (const std::string_view item : itemsOf(line->text))
            takeItem(item, line->number, sections, file);

    EqCurve curve{.name = file.name(), .channels = {EqChannel()}};
    for (const Section& section : sections)
        curve.channels[0].filters.push_back(filterOf(section, file));
    constexpr double usualRateHz = 96000; // which sets only how long they may ring
    return makeSource(Recording{.name = file.name(),
                                .format = "miniDSP biquads",
                                .audio = {0, designEq(curve, usualRateHz, Phase::minimum).channels},
                                .notes = {Note(Note::Kind::biquadsRun, file.name())}});
}

} // namespace

const Format formats::biquadList{recognize, read};

} // namespace cauchy
