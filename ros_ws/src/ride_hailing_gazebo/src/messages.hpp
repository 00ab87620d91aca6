// The ROS 2 messages of the bridge as C structures, each with the instructions by which Cyclone DDS serializes it.
// CDR knows no nesting, so a run of doubles is one array whatever ROS calls its parts.
#pragma once

#include <dds/dds.h>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ride_hailing {

using Ops = std::vector<uint32_t>;

inline Ops operator+(Ops first, const Ops &second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

namespace ops {

constexpr uint32_t kField = DDS_OP_ADR;

inline Ops Word(uint32_t offset) { return {kField | DDS_OP_TYPE_4BY, offset}; }

inline Ops Text(uint32_t offset) { return {kField | DDS_OP_TYPE_STR, offset}; }

inline Ops Doubles(uint32_t offset, uint32_t count) {
  return {kField | DDS_OP_TYPE_ARR | DDS_OP_SUBTYPE_8BY, offset, count};
}

template <typename Item>
Ops Sequence(uint32_t offset) {
  const Ops item = Item::Fields() + Ops{DDS_OP_RTS};
  const uint32_t to_item = 4;
  const uint32_t to_next = to_item + item.size();
  return Ops{kField | DDS_OP_TYPE_SEQ | DDS_OP_SUBTYPE_STU, offset, sizeof(Item), (to_next << 16) | to_item} + item;
}

}  // namespace ops

// The vector must outlive the result.
template <typename Item>
dds_sequence_t Borrow(std::vector<Item> &items) {
  const auto count = static_cast<uint32_t>(items.size());
  return {count, count, reinterpret_cast<uint8_t *>(items.data()), false};
}

struct Clock {
  static constexpr char kType[] = "rosgraph_msgs::msg::dds_::Clock_";
  int32_t sec;
  int32_t nanosec;

  static Ops Fields() { return ops::Word(offsetof(Clock, sec)) + ops::Word(offsetof(Clock, nanosec)); }
};

// It is the first member of whatever holds it, so its offsets hold there too.
struct Header {
  Clock stamp;
  const char *frame;

  static Ops Fields() { return Clock::Fields() + ops::Text(offsetof(Header, frame)); }
};

struct Pose {
  double position[3];
  double orientation[4];
};

struct Twist {
  static constexpr char kType[] = "geometry_msgs::msg::dds_::Twist_";
  double linear[3];
  double angular[3];

  static Ops Fields() { return ops::Doubles(0, 6); }
};

struct Odometry {
  static constexpr char kType[] = "nav_msgs::msg::dds_::Odometry_";
  Header header;
  const char *child;
  Pose pose;
  double pose_covariance[36];
  Twist twist;
  double twist_covariance[36];

  static Ops Fields() {
    return Header::Fields() + ops::Text(offsetof(Odometry, child)) +
           ops::Doubles(offsetof(Odometry, pose), 7 + 36 + 6 + 36);
  }
};

struct Transform {
  Header header;
  const char *child;
  Pose pose;

  static Ops Fields() {
    return Header::Fields() + ops::Text(offsetof(Transform, child)) + ops::Doubles(offsetof(Transform, pose), 7);
  }
};

struct Transforms {
  static constexpr char kType[] = "tf2_msgs::msg::dds_::TFMessage_";
  dds_sequence_t transforms;

  static Ops Fields() { return ops::Sequence<Transform>(0); }
};

struct Hypothesis {
  const char *class_id;
  double score;
  Pose pose;
  double covariance[36];

  static Ops Fields() { return ops::Text(0) + ops::Doubles(offsetof(Hypothesis, score), 1 + 7 + 36); }
};

struct Detection {
  Header header;
  dds_sequence_t results;
  Pose centre;
  double size[3];
  const char *id;

  static Ops Fields() {
    return Header::Fields() + ops::Sequence<Hypothesis>(offsetof(Detection, results)) +
           ops::Doubles(offsetof(Detection, centre), 7 + 3) + ops::Text(offsetof(Detection, id));
  }
};

struct Detections {
  static constexpr char kType[] = "vision_msgs::msg::dds_::Detection3DArray_";
  Header header;
  dds_sequence_t detections;

  static Ops Fields() { return Header::Fields() + ops::Sequence<Detection>(offsetof(Detections, detections)); }
};

}  // namespace ride_hailing
