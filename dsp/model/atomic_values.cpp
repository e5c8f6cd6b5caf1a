#include "dsp/model/atomic_values.h"

#include <cmath>

namespace cauchy {
namespace {

using Cell = AtomicValues::Cell;

constexpr std::uint32_t unreportedBit = 1;

std::size_t placeOf(ParameterId id) {
    return static_cast<std::size_t>(id);
}

Cell cellOf(double value, std::uint32_t stamp) {
    return {static_cast<std::int32_t>(std::lround(1000 * value)), stamp};
}

double valueOf(Cell cell) {
    return cell.thousandths / 1000.0;
}

std::uint32_t stampOf(Cell cell) {
    return cell.stamp & ~unreportedBit;
}

} // namespace

AtomicValues::AtomicValues(const ParameterValues& values) noexcept {
    for (const Parameter& each : parameters())
        cells_[placeOf(each.id)] = cellOf(values[each.id], 0);
}

void AtomicValues::set(ParameterId id, double value) noexcept {
    cells_[placeOf(id)] = cellOf(parameter(id).nearest(value), lastStamp_ += 2);
}

double AtomicValues::get(ParameterId id) const noexcept {
    return valueOf(cells_[placeOf(id)]);
}

AtomicValues::Snapshot AtomicValues::snapshot() const noexcept {
    Snapshot cells{};
    std::copy(cells_.begin(), cells_.end(), cells.begin());
    return cells;
}

void AtomicValues::copyChanges(const Snapshot& earlier, const Snapshot& later,
                               ParameterValues& values) noexcept {
    for (const Parameter& each : parameters())
        if (const Cell cell = later[placeOf(each.id)]; stampOf(cell) != stampOf(earlier[placeOf(each.id)]))
            values.set(each.id, valueOf(cell));
}

void AtomicValues::setByEdit(ParameterId id, double value, const Snapshot& atSubmit,
                             bool isNewToHost) noexcept {
    const std::uint32_t stamp = stampOf(atSubmit[placeOf(id)]);
    const Cell edited = cellOf(value, isNewToHost ? stamp | unreportedBit : stamp);
    std::atomic<Cell>& cell = cells_[placeOf(id)];
    for (Cell seen = cell; stampOf(seen) == stamp;)
        if (cell.compare_exchange_weak(seen, edited))
            return;
}

bool AtomicValues::isUnreported(ParameterId id) const noexcept {
    return (cells_[placeOf(id)].load().stamp & unreportedBit) != 0;
}

std::optional<double> AtomicValues::takeUnreported(ParameterId id) noexcept {
    std::atomic<Cell>& cell = cells_[placeOf(id)];
    for (Cell seen = cell; (seen.stamp & unreportedBit) != 0;)
        if (cell.compare_exchange_weak(seen, {seen.thousandths, stampOf(seen)}))
            return valueOf(seen);
    return std::nullopt;
}

} // namespace cauchy
