#include "tests/plugin/contract/vst3_host.h"

#include "tests/plugin/contract/module.h"

#include <pluginterfaces/base/ibstream.h>
#include <pluginterfaces/vst/ivstmessage.h>
#include <pluginterfaces/vst/ivstparameterchanges.h>
#include <pluginterfaces/vst/ivstprocesscontext.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <mutex>
#include <set>
#include <stdexcept>
#include <utility>

namespace cauchy::test {
namespace {

using namespace Steinberg;
using namespace Steinberg::Vst;

void must(tresult result, const char* call) {
    if (result != kResultOk)
        throw std::runtime_error(std::string("The plugin refuses ") + call + ".");
}

template <typename Interface>
Interface* query(FUnknown* object, const TUID id) {
    void* found = nullptr;
    must(object->queryInterface(id, &found), "queryInterface");
    return static_cast<Interface*>(found);
}

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wnon-virtual-dtor" // VST3's interfaces have none

/// An object that the host owns, so that references to it need no counting.
template <typename Interface>
struct Owned : Interface {
    tresult PLUGIN_API queryInterface(const TUID /*id*/, void** object) override {
        *object = nullptr;
        return kNoInterface;
    }
    uint32 PLUGIN_API addRef() override { return 1; }
    uint32 PLUGIN_API release() override { return 1; }
};

struct Stream final : Owned<IBStream> {
    tresult PLUGIN_API read(void* buffer, int32 wanted, int32* done) override {
        const std::size_t count =
            bytes.copy(static_cast<char*>(buffer), static_cast<std::size_t>(wanted), at);
        at += count;
        if (done != nullptr)
            *done = static_cast<int32>(count);
        return kResultOk;
    }
    tresult PLUGIN_API write(void* buffer, int32 count, int32* done) override {
        bytes.append(static_cast<const char*>(buffer), static_cast<std::size_t>(count));
        if (done != nullptr)
            *done = count;
        return kResultOk;
    }
    tresult PLUGIN_API seek(int64 position, int32 mode, int64* /*result*/) override {
        at = static_cast<std::size_t>(position);
        return mode == kIBSeekSet ? kResultOk : kNotImplemented;
    }
    tresult PLUGIN_API tell(int64* position) override {
        *position = static_cast<int64>(at);
        return kResultOk;
    }

    std::string bytes;
    std::size_t at = 0;
};

struct Change final : Owned<IParamValueQueue> {
    Change(ParamID parameter, ParamValue newValue) : id(parameter), value(newValue) {}
    ParamID PLUGIN_API getParameterId() override { return id; }
    int32 PLUGIN_API getPointCount() override { return 1; }
    tresult PLUGIN_API getPoint(int32 /*index*/, int32& frame, ParamValue& point) override {
        frame = 0;
        point = value;
        return kResultOk;
    }
    tresult PLUGIN_API addPoint(int32, ParamValue, int32&) override { return kNotImplemented; }

    ParamID id;
    ParamValue value;
};

struct Changes final : Owned<IParameterChanges> {
    int32 PLUGIN_API getParameterCount() override { return static_cast<int32>(list.size()); }
    IParamValueQueue* PLUGIN_API getParameterData(int32 index) override {
        return &list[static_cast<std::size_t>(index)];
    }
    IParamValueQueue* PLUGIN_API addParameterData(const ParamID&, int32&) override { return nullptr; }

    std::vector<Change> list;
};

struct Handler : Owned<IComponentHandler>, Owned<IComponentHandler2> {
    tresult PLUGIN_API queryInterface(const TUID id, void** object) override {
        const bool isSecond = std::memcmp(id, IComponentHandler2_iid, sizeof(TUID)) == 0;
        *object = isSecond ? static_cast<IComponentHandler2*>(this) : nullptr;
        return isSecond ? kResultOk : kNoInterface;
    }
    tresult PLUGIN_API beginEdit(ParamID id) override {
        return note([&] { inGesture.insert(id); });
    }
    tresult PLUGIN_API performEdit(ParamID id, ParamValue value) override {
        return note([&] {
            reports.editsOutsideGesture += inGesture.contains(id) ? 0 : 1;
            pending.emplace_back(id, value);
        });
    }
    tresult PLUGIN_API endEdit(ParamID id) override {
        return note([&] { inGesture.erase(id); });
    }
    tresult PLUGIN_API restartComponent(int32 flags) override {
        return note([&] { reports.latencyChanges += (flags & kLatencyChanged) != 0 ? 1 : 0; });
    }
    tresult PLUGIN_API setDirty(TBool /*state*/) override {
        return note([&] { ++reports.timesMarkedChanged; });
    }
    tresult PLUGIN_API requestOpenEditor(FIDString) override { return kNotImplemented; }
    tresult PLUGIN_API startGroupEdit() override { return kResultOk; }
    tresult PLUGIN_API finishGroupEdit() override { return kResultOk; }

    template <typename Action>
    tresult note(Action action) {
        const std::lock_guard lock(mutex);
        action();
        return kResultOk;
    }

    std::mutex mutex;
    Vst3Host::Reports reports;
    std::set<ParamID> inGesture;
    std::vector<Change> pending;
};

IPluginFactory& factory() {
    static IPluginFactory* const made = [] {
#if defined(_WIN32)
        findFunction<bool()>(CAUCHY_VST3, "InitDll")();
#elif defined(__linux__)
        findFunction<bool(void*)>(CAUCHY_VST3, "ModuleEntry")(nullptr);
#endif
        return findFunction<IPluginFactory*()>(CAUCHY_VST3, "GetPluginFactory")();
    }();
    return *made;
}

template <typename Interface>
Interface* create(const TUID classId, const TUID id, FUnknown& context) {
    void* made = nullptr;
    must(factory().createInstance(classId, id, &made), "createInstance");
    auto* instance = static_cast<Interface*>(made);
    must(instance->initialize(&context), "initialize");
    return instance;
}

template <typename Action>
void withConnectionPoints(FUnknown* one, FUnknown* other, Action action) {
    auto* first = query<IConnectionPoint>(one, IConnectionPoint_iid);
    auto* second = query<IConnectionPoint>(other, IConnectionPoint_iid);
    action(first, second);
    action(second, first);
    first->release();
    second->release();
}

} // namespace

struct Vst3Host::Services {
    Owned<FUnknown> context;
    Handler handler;
};

#pragma GCC diagnostic pop

Vst3Host::Vst3Host() : services_(std::make_unique<Services>()) {
    PClassInfo effect;
    must(factory().getClassInfo(0, &effect), "getClassInfo");
    component_ = create<IComponent>(effect.cid, IComponent_iid, services_->context);
    processor_ = query<IAudioProcessor>(component_, IAudioProcessor_iid);
    TUID controllerClass;
    must(component_->getControllerClassId(controllerClass), "getControllerClassId");
    controller_ = create<IEditController>(controllerClass, IEditController_iid, services_->context);
    must(controller_->setComponentHandler(&services_->handler), "setComponentHandler");
    withConnectionPoints(component_, controller_, [](auto* from, auto* to) { from->connect(to); });
}

Vst3Host::~Vst3Host() {
    stop();
    withConnectionPoints(component_, controller_, [](auto* from, auto* to) { from->disconnect(to); });
    controller_->terminate();
    controller_->release();
    processor_->release();
    component_->terminate();
    component_->release();
}

void Vst3Host::start(double hostRateHz, Arrangement input, Arrangement output) {
    must(processor_->setBusArrangements(&input, 1, &output, 1), "setBusArrangements");
    inputs_ = std::popcount(input);
    outputs_ = std::popcount(output);
    for (const BusDirection direction : {kInput, kOutput})
        must(component_->activateBus(kAudio, direction, 0, 1), "activateBus");
    ProcessSetup setup{kRealtime, kSample32, maxBlockFrames, hostRateHz};
    must(processor_->setupProcessing(setup), "setupProcessing");
    must(component_->setActive(1), "setActive");
    must(processor_->setProcessing(1), "setProcessing");
    isActive_ = true;
}

void Vst3Host::stop() {
    if (std::exchange(isActive_, false)) {
        processor_->setProcessing(0);
        component_->setActive(0);
    }
}

void Vst3Host::process(float* const* in, float* const* out, int frames, bool isRolling) {
    Changes changes;
    services_->handler.note([&] { changes.list.swap(services_->handler.pending); });
    AudioBusBuffers input;
    input.numChannels = inputs_;
    input.channelBuffers32 = const_cast<float**>(in);
    AudioBusBuffers output;
    output.numChannels = outputs_;
    output.channelBuffers32 = const_cast<float**>(out);
    ProcessContext context{};
    context.state = isRolling ? uint32{ProcessContext::kPlaying} : 0U;

    ProcessData data;
    data.numSamples = frames;
    data.numInputs = data.numOutputs = frames > 0 ? 1 : 0; // a flush of parameters has no buffers
    data.inputs = frames > 0 ? &input : nullptr;
    data.outputs = frames > 0 ? &output : nullptr;
    data.inputParameterChanges = &changes;
    data.processContext = &context;
    must(processor_->process(data), "process");
}

void Vst3Host::set(const std::string& title, double position) {
    const std::u16string wide(title.begin(), title.end());
    for (int32 index = 0; index < controller_->getParameterCount(); ++index) {
        ParameterInfo info{};
        must(controller_->getParameterInfo(index, info), "getParameterInfo");
        if (std::equal(wide.c_str(), wide.c_str() + wide.size() + 1, std::begin(info.title))) {
            must(controller_->setParamNormalized(info.id, position), "setParamNormalized");
            services_->handler.note([&] { services_->handler.pending.emplace_back(info.id, position); });
            return;
        }
    }
    throw std::runtime_error("There is no parameter " + title);
}

std::string Vst3Host::state() {
    Stream stream;
    must(component_->getState(&stream), "getState");
    // JUCE adds two counts and a word of its own.
    return stream.bytes.substr(0, stream.bytes.rfind("JUCEPrivateData") - 2 * sizeof(int64));
}

void Vst3Host::restore(const std::string& state) {
    Stream stream;
    stream.bytes = state;
    must(component_->setState(&stream), "setState");
    stream.at = 0;
    controller_->setComponentState(&stream);
}

Vst3Host::Reports Vst3Host::reports() const {
    const std::lock_guard lock(services_->handler.mutex);
    return services_->handler.reports;
}

} // namespace cauchy::test
