#include "dsp/sources/curve/eq_curve.h"
#include "tests/fuzz/fuzzer.h"

#include <cmath>

void cauchy::test::tryInput(std::string_view bytes) {
    const EqCurve curve = parseEqCurve("fuzz.txt", bytes);
    for (const EqChannel& channel : curve.channels) {
        require(std::isfinite(channel.preampDb) && channel.filters.size() <= maxEqFilters);
        for (const EqFilter& filter : channel.filters)
            require(filter.coefficients.empty()
                        ? filter.hz > 0 && filter.q > 0 && std::isfinite(filter.hz + filter.q + filter.gainDb)
                        : isStable(filter));
    }
    try { // A preset keeps only the text.
        require(parseEqCurve(curve.name, curve.text) == curve);
    } catch (const Error&) {
        require(false);
    }
    require(joinEqCurves("pair", curve, curve).channels == curve.channels);
}
