#include "standalone/systems/pipewire/graph.h"

#include "dsp/io/plain_text.h"
#include "standalone/systems/channel_positions.h"
#include "standalone/systems/sound_servers.h"

#include <nlohmann/json.hpp>
#include <pipewire/extensions/metadata.h>

#include <algorithm>
#include <utility>

namespace cauchy {
namespace {

std::string valueIn(const Graph::Properties& properties, const std::string& key) {
    const auto found = properties.find(key);
    return found == properties.end() ? "" : found->second;
}

Graph& graphAt(void* self) {
    return *static_cast<Graph*>(self);
}

} // namespace

Graph::Graph(bool plays) {
    pw_init(nullptr, nullptr);
    loop_ = pw_thread_loop_new("pipewire", nullptr);
    if (loop_ == nullptr)
        throw Error("The audio system could not be started. Close some programs, and try again.");
    // From version 1.4, every client has real-time priority.
    const bool needsOwnFile = plays && !PW_CHECK_VERSION(1, 4, 0);
    context_ = pw_context_new(
        pw_thread_loop_get_loop(loop_),
        toPipeWire({{PW_KEY_CONFIG_NAME, needsOwnFile ? "client-rt.conf" : "client.conf"}}), 0);
    if (context_ != nullptr)
        core_ = pw_context_connect(context_, toPipeWire({{PW_KEY_APP_NAME, "Cauchy"}}), 0);
    if (core_ != nullptr)
        listen();
    pw_thread_loop_start(loop_);
}

Graph::~Graph() {
    pw_thread_loop_stop(loop_);
    if (context_ != nullptr)
        pw_context_destroy(context_);
    pw_thread_loop_destroy(loop_);
}

void Graph::listen() {
    static constexpr pw_core_events coreEvents{
        .version = PW_VERSION_CORE_EVENTS,
        .done = [](void* self, Id, int answer) { graphAt(self).lastAnswer_ = answer; },
        .error = [](void* self, Id id, int, int cause,
                    const char*) { graphAt(self).isBroken_ |= id == PW_ID_CORE && cause == -EPIPE; }};
    static constexpr pw_registry_events registryEvents{
        .version = PW_VERSION_REGISTRY_EVENTS,
        .global = [](void* self, Id id, std::uint32_t, const char* type, std::uint32_t,
                     const spa_dict* properties) { graphAt(self).add(id, type, properties); },
        .global_remove =
            [](void* self, Id id) {
                graphAt(self).nodes_.erase(id);
                graphAt(self).ports_.erase(id);
            }};
    pw_core_add_listener(core_, &coreHook_, &coreEvents, this);
    registry_ = pw_core_get_registry(core_, PW_VERSION_REGISTRY, 0);
    pw_registry_add_listener(registry_, &registryHook_, &registryEvents, this);
}

void Graph::add(Id id, std::string_view type, const spa_dict* properties) {
    if (properties == nullptr)
        return;
    Properties copy;
    for (const spa_dict_item& item : std::span(properties->items, properties->n_items))
        copy[item.key] = item.value == nullptr ? "" : item.value;
    const std::string name = valueIn(copy, PW_KEY_METADATA_NAME);
    if (type == PW_TYPE_INTERFACE_Node)
        nodes_[id] = std::move(copy);
    else if (type == PW_TYPE_INTERFACE_Port && contains(valueIn(copy, PW_KEY_FORMAT_DSP), "audio"))
        ports_[id] = std::move(copy);
    else if (type == PW_TYPE_INTERFACE_Metadata && isOneOf(name, "default", "settings"))
        follow(id, metadata_[name]);
}

void Graph::follow(Id id, Metadata& metadata) {
    static constexpr pw_metadata_events events{
        .version = PW_VERSION_METADATA_EVENTS,
        .property = [](void* self, Id subject, const char* key, const char*, const char* value) {
            if (subject == PW_ID_CORE && key != nullptr)
                graphAt(self).settings_[key] = value == nullptr ? "" : value;
            return 0;
        }};
    if (metadata.proxy != nullptr) { // the session manager has started again
        spa_hook_remove(&metadata.hook);
        pw_proxy_destroy(metadata.proxy);
    }
    metadata.proxy = static_cast<pw_proxy*>(
        pw_registry_bind(registry_, id, PW_TYPE_INTERFACE_Metadata, PW_VERSION_METADATA, 0));
    if (metadata.proxy != nullptr)
        pw_proxy_add_object_listener(metadata.proxy, &metadata.hook, &events, this);
}

void Graph::sync() {
    // The first answer follows the list of objects, and the second what we then asked about them.
    for (int round = 0; round < 2; ++round) {
        std::optional<int> question;
        const auto isAnswered = [&] {
            if (isConnected() && !question)
                question = pw_core_sync(core_, PW_ID_CORE, 0);
            return !isConnected() || lastAnswer_ == question;
        };
        if (!waitFor(*this, isAnswered))
            failAsUnanswered();
    }
}

std::string Graph::linkGroupOf(Id node) {
    static constexpr pw_node_events events{
        .version = PW_VERSION_NODE_EVENTS, .info = [](void* self, const pw_node_info* info) {
            if (info->props == nullptr)
                return;
            if (const char* group = spa_dict_lookup(info->props, PW_KEY_NODE_LINK_GROUP))
                graphAt(self).linkGroup_ = group;
        }};
    std::unique_lock lock(*this);
    auto* proxy =
        static_cast<pw_proxy*>(pw_registry_bind(registry_, node, PW_TYPE_INTERFACE_Node, PW_VERSION_NODE, 0));
    if (proxy == nullptr)
        return {};
    pw_proxy_add_object_listener(proxy, &nodeHook_, &events, this);
    lock.unlock();
    sync();
    lock.lock();
    spa_hook_remove(&nodeHook_);
    pw_proxy_destroy(proxy);
    return std::exchange(linkGroup_, {});
}

std::vector<Device> Graph::devices() const {
    const double forcedRateHz = parseNumber(setting("clock.force-rate")).value_or(0);
    const double rateHz = forcedRateHz > 0 ? forcedRateHz : parseNumber(setting("clock.rate")).value_or(0);
    std::vector<Device> devices;
    for (const auto& [id, properties] : nodes_) {
        const std::string kind = valueIn(properties, PW_KEY_MEDIA_CLASS);
        const bool isSink = kind == "Audio/Sink";
        if (!isSink && !isOneOf(kind, "Audio/Source", "Audio/Source/Virtual", "Audio/Duplex"))
            continue;
        const std::string name = valueIn(properties, PW_KEY_NODE_NAME);
        const std::string description = valueIn(properties, PW_KEY_NODE_DESCRIPTION);
        Device input{.name = description.empty() ? name : description,
                     .system = "PipeWire",
                     .rateHz = rateHz,
                     .id = name,
                     .isOnSoundServer = true};
        Device output = input;
        output.outputs = kind.starts_with("Audio/Source") ? 0 : ports(id, SPA_DIRECTION_INPUT).size();
        output.speakers = speakersOf(id, SPA_DIRECTION_INPUT);
        output.isDefaultOutput = name == nameIn("default.audio.sink");
        input.inputs = ports(id, SPA_DIRECTION_OUTPUT).size();
        input.speakers = speakersOf(id, SPA_DIRECTION_OUTPUT);
        input.isDefaultInput = name == nameIn("default.audio.source");
        if (isSink) {
            input.name = "Monitor of " + input.name;
            input.monitorOf = name;
        }
        if (output.outputs > 0)
            devices.push_back(output);
        if (input.inputs > 0)
            devices.push_back(input);
    }
    return devices;
}

std::optional<Graph::Id> Graph::node(const std::string& name) const {
    for (const auto& [id, properties] : nodes_)
        if (valueIn(properties, PW_KEY_NODE_NAME) == name)
            return id;
    return std::nullopt;
}

std::vector<Graph::Id> Graph::ports(Id node, spa_direction direction) const {
    std::vector<Id> found;
    for (const auto& [id, properties] : ports_)
        if (valueIn(properties, PW_KEY_NODE_ID) == text(node) &&
            valueIn(properties, PW_KEY_PORT_DIRECTION) == (direction == SPA_DIRECTION_INPUT ? "in" : "out"))
            found.push_back(id);
    std::ranges::sort(found, {},
                      [this](Id id) { return parseNumber(property(id, PW_KEY_PORT_ID)).value_or(0); });
    return found;
}

Speakers Graph::speakersOf(Id node, spa_direction direction) const {
    std::vector<std::string> positions;
    for (const Id port : ports(node, direction))
        positions.push_back(property(port, PW_KEY_AUDIO_CHANNEL));
    return speakersAt(positions, &ChannelPosition::pipeWire);
}

std::string Graph::property(Id object, const std::string& key) const {
    for (const auto* objects : {&nodes_, &ports_})
        if (const auto found = objects->find(object); found != objects->end())
            return valueIn(found->second, key);
    return {};
}

std::string Graph::setting(const std::string& key) const {
    return valueIn(settings_, key);
}

std::string Graph::nameIn(const std::string& key) const {
    const auto value = nlohmann::json::parse(setting(key), nullptr, false);
    return value.contains("name") && value["name"].is_string() ? value["name"].get<std::string>() : "";
}

bool Graph::setDefault(const std::string& key, const std::string& nodeName) {
    const auto found = metadata_.find("default");
    if (found == metadata_.end() || found->second.proxy == nullptr)
        return false;
    auto* defaults = reinterpret_cast<pw_metadata*>(found->second.proxy);
    const std::string value = nlohmann::json{{"name", nodeName}}.dump();
    pw_metadata_set_property(defaults, PW_ID_CORE, key.c_str(), "Spa:String:JSON", value.c_str());
    return true;
}

void Graph::create(const char* factory, const char* type, std::uint32_t version,
                   const Properties& properties) {
    pw_properties* converted = toPipeWire(properties);
    pw_core_create_object(core_, factory, type, version, &converted->dict, 0);
    pw_properties_free(converted);
}

pw_properties* Graph::toPipeWire(const Properties& properties) {
    pw_properties* converted = pw_properties_new(nullptr, nullptr);
    for (const auto& [key, value] : properties)
        pw_properties_set(converted, key.c_str(), value.c_str());
    return converted;
}

} // namespace cauchy
