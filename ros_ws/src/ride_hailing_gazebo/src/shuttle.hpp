// One shuttle's topics: cmd_vel in; odom, tf and tracks out.
#pragma once

#include <gazebo/physics/Joint.hh>
#include <gazebo/physics/Model.hh>
#include <gazebo/sensors/LogicalCameraSensor.hh>
#include <gazebo/sensors/SensorsIface.hh>

#include <cmath>
#include <string>
#include <vector>

#include "topics.hpp"

namespace ride_hailing {

inline Pose ToRos(const ignition::math::Pose3d &pose) {
  const auto &at = pose.Pos();
  const auto &turn = pose.Rot();
  return {{at.X(), at.Y(), at.Z()}, {turn.X(), turn.Y(), turn.Z(), turn.W()}};
}

inline bool IsPerson(const std::string &model) { return model.rfind("person", 0) == 0; }

class Shuttle {
 public:
  Shuttle(gazebo::physics::ModelPtr model, sdf::ElementPtr settings, Topics &topics)
      : model_(model),
        left_(model->GetJoint("left_axle")),
        right_(model->GetJoint("right_axle")),
        wheel_radius_m_(settings->Get<double>("wheel_radius")),
        wheel_separation_m_(settings->Get<double>("wheel_separation")),
        range_m_(settings->Get<double>("range")),
        commands_(topics.Subscribe<Twist>("/" + model->GetName() + "/cmd_vel")),
        odometry_(topics.Advertise<Odometry>("/" + model->GetName() + "/odom")),
        tf_(topics.Advertise<Transforms>("/" + model->GetName() + "/tf")),
        tracks_(topics.Advertise<Detections>("/" + model->GetName() + "/tracks")) {
    if (!left_ || !right_) {
      throw std::runtime_error(model->GetName() + " needs the joints left_axle and right_axle");
    }
  }

  // The motors are torque-limited, so the speed is the physics engine's answer and not the command itself.
  void Drive(double now_s) {
    if (commands_.Take(command_)) {
      commanded_s_ = now_s;
    }
    const bool obeyed = std::abs(now_s - commanded_s_) <= kCommandLifeS &&
                        std::isfinite(command_.linear[0] + command_.angular[2]);
    const double ahead = obeyed ? command_.linear[0] : 0;
    const double turn = obeyed ? command_.angular[2] * wheel_separation_m_ / 2 : 0;
    for (const auto &[axle, speed] : {std::pair(left_, ahead - turn), std::pair(right_, ahead + turn)}) {
      axle->SetParam("fmax", 0, axle->GetEffortLimit(0));
      axle->SetParam("vel", 0, speed / wheel_radius_m_);
    }
  }

  void Publish(Clock now) {
    const auto linear = model_->RelativeLinearVel();
    const auto angular = model_->RelativeAngularVel();
    const Twist twist{{linear.X(), linear.Y(), linear.Z()}, {angular.X(), angular.Y(), angular.Z()}};
    std::vector<Transform> place{{{now, "map"}, "base_link", ToRos(model_->WorldPose())}};
    tf_.Publish({Borrow(place)});
    odometry_.Publish({{now, "map"}, "base_link", place[0].pose, {}, twist, {}});
    PublishTracks({now, "base_link"});
  }

 private:
  static constexpr double kCommandLifeS = 1;

  void PublishTracks(const Header &header) {
    const auto camera = std::dynamic_pointer_cast<gazebo::sensors::LogicalCameraSensor>(
        gazebo::sensors::get_sensor(model_->GetScopedName(true) + "::base_link::camera"));
    if (!camera) {
      return;
    }

    // Left to itself the camera runs on another thread, and its image would not be of this moment.
    camera->Update(true);
    const auto image = camera->Image();
    std::vector<Hypothesis> person{{"person", 1, ToRos({}), {}}};
    std::vector<Detection> people;
    for (const auto &seen : image.model()) {
      auto pose = gazebo::msgs::ConvertIgn(seen.pose()) + camera->Pose();
      if (IsPerson(seen.name()) && std::hypot(pose.Pos().X(), pose.Pos().Y()) <= range_m_) {
        pose.Pos().Z() += 0.85;
        people.push_back({header, Borrow(person), ToRos(pose), {0.5, 0.5, 1.7}, seen.name().c_str()});
      }
    }
    tracks_.Publish({header, Borrow(people)});
  }

  gazebo::physics::ModelPtr model_;
  gazebo::physics::JointPtr left_;
  gazebo::physics::JointPtr right_;
  double wheel_radius_m_;
  double wheel_separation_m_;
  double range_m_;
  Subscription<Twist> commands_;
  Publisher<Odometry> odometry_;
  Publisher<Transforms> tf_;
  Publisher<Detections> tracks_;
  Twist command_{};
  double commanded_s_ = 0;
};

}  // namespace ride_hailing
