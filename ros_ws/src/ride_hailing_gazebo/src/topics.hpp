// ROS 2 topics on Cyclone DDS 0.7 to 0.10, without rclcpp: the Debian that has Gazebo Classic has no ROS 2.
#pragma once

#include <cstdlib>
#include <stdexcept>
#include <string>

#include "messages.hpp"

namespace ride_hailing {

template <typename Message>
struct Publisher {
  dds_entity_t writer;

  void Publish(const Message &message) const { dds_write(writer, &message); }
};

// For messages without strings or sequences.
template <typename Message>
struct Subscription {
  dds_entity_t reader;

  // Overwrites the message and returns true if one has come since the last call.
  bool Take(Message &message) const {
    Message taken{};
    void *samples[] = {&taken};
    dds_sample_info_t info;
    if (dds_take(reader, samples, &info, 1, 1) != 1 || !info.valid_data) {
      return false;
    }
    message = taken;
    return true;
  }
};

// Joins the domain that ROS's environment variables name. Its endpoints end with it.
class Topics {
 public:
  Topics() {
    const dds_domainid_t id = std::strtoul(Environment("ROS_DOMAIN_ID").c_str(), nullptr, 10);
    const bool loopback =
        Environment("ROS_LOCALHOST_ONLY") == "1" || Environment("ROS_AUTOMATIC_DISCOVERY_RANGE") == "LOCALHOST";
    if (loopback) {
      domain_ = Check(dds_create_domain(id, kLoopback), "the domain");
    }
    participant_ = Check(dds_create_participant(id, nullptr, nullptr), "the participant");
    arrivals_ = Check(dds_create_waitset(participant_), "a wait set");
  }

  Topics(const Topics &) = delete;
  Topics &operator=(const Topics &) = delete;

  ~Topics() { dds_delete(domain_ > 0 ? domain_ : participant_); }

  template <typename Message>
  Publisher<Message> Advertise(const std::string &name) {
    return {Open<Message>(name, dds_create_writer, 10)};
  }

  // Only the latest message is kept.
  template <typename Message>
  Subscription<Message> Subscribe(const std::string &name) {
    return {Open<Message>(name, dds_create_reader, 1)};
  }

  template <typename Message>
  void WakeOn(const Subscription<Message> &subscription) {
    dds_waitset_attach(arrivals_, dds_create_readcondition(subscription.reader, DDS_ANY_STATE), 0);
  }

  // Returns false if nothing given to WakeOn came in time.
  bool Wait(dds_duration_t timeout) { return dds_waitset_wait(arrivals_, nullptr, 0, timeout) > 0; }

 private:
  // A Fast DDS peer that starts later finds us only at our next announcement, so those are frequent.
  static constexpr char kLoopback[] =
      "<CycloneDDS><Domain><General><NetworkInterfaceAddress>127.0.0.1</NetworkInterfaceAddress>"
      "<AllowMulticast>false</AllowMulticast></General><Discovery><ParticipantIndex>auto</ParticipantIndex>"
      "<MaxAutoParticipantIndex>119</MaxAutoParticipantIndex><Peers><Peer address=\"127.0.0.1\"/></Peers>"
      "<SPDPInterval>2 s</SPDPInterval></Discovery></Domain></CycloneDDS>";

  static std::string Environment(const char *name) {
    const char *value = std::getenv(name);
    return value == nullptr ? "" : value;
  }

  static dds_entity_t Check(dds_entity_t entity, const std::string &what) {
    if (entity < 0) {
      throw std::runtime_error("Cyclone DDS could not create " + what + ": " + dds_strretcode(entity));
    }
    return entity;
  }

  template <typename Message, typename Create>
  dds_entity_t Open(const std::string &name, Create create, int depth) {
    static const Ops code = Message::Fields() + Ops{DDS_OP_RTS};
    static const dds_topic_descriptor_t type = {
        sizeof(Message), alignof(Message), DDS_TOPIC_NO_OPTIMIZE, 0, Message::kType, nullptr,
        static_cast<uint32_t>(code.size()), code.data(), ""};
    const auto topic = Check(dds_create_topic(participant_, &type, ("rt" + name).c_str(), nullptr, nullptr), name);
    dds_qos_t *qos = dds_create_qos();
    dds_qset_reliability(qos, DDS_RELIABILITY_RELIABLE, DDS_MSECS(100));
    dds_qset_history(qos, DDS_HISTORY_KEEP_LAST, depth);
    // From Jazzy on, each ROS node on Cyclone DDS logs a warning for every endpoint whose user data is empty.
    const std::string maker = "maker=ridehail;";
    dds_qset_userdata(qos, maker.data(), maker.size());
    const dds_entity_t endpoint = create(participant_, topic, qos, nullptr);
    dds_delete_qos(qos);
    return Check(endpoint, name);
  }

  dds_entity_t domain_ = 0;
  dds_entity_t participant_;
  dds_entity_t arrivals_;
};

}  // namespace ride_hailing
