#include "bench/engine.h"
#include "dsp/response/bus_routing.h"

namespace cauchy::bench {
namespace {

class CauchyEngine final : public Engine {
public:
    explicit CauchyEngine(Convolver convolver) : convolver_(std::move(convolver)) {}

    void process(const float* const* in, float* const* out, int frames) override {
        convolver_.process(in, out, frames);
    }

private:
    Convolver convolver_;
};

} // namespace

std::unique_ptr<Engine> makeCauchy(const Signals& ir, ConvolverOptions options) {
    const std::size_t channels = std::min<std::size_t>(ir.size(), 2);
    return std::make_unique<CauchyEngine>(
        makeConvolver(plainResponse({rateHz, ir}), usualBus(channels, channels), options));
}

std::unique_ptr<Engine> makeCauchy(const Paths& matrix, ConvolverOptions options) {
    return std::make_unique<CauchyEngine>(Convolver(matrix.inputs, matrix.outputs, matrix.paths, options));
}

} // namespace cauchy::bench
