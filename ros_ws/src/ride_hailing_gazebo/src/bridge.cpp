// The world plugin that gives a campus in Gazebo Classic its ROS 2 topics. docs/gazebo.md lists them.
#include <gazebo/common/Events.hh>
#include <gazebo/common/Plugin.hh>
#include <gazebo/physics/World.hh>

#include <atomic>
#include <memory>

#include "shuttle.hpp"

namespace ride_hailing {

class Bridge : public gazebo::WorldPlugin {
 public:
  void Load(gazebo::physics::WorldPtr world, sdf::ElementPtr settings) override {
    world_ = world;
    period_steps_ = settings->Get<unsigned>("period_steps", 10).first;
    paced_ = settings->Get<bool>("paced", false).first;
    try {
      Connect(settings);
    } catch (const std::runtime_error &error) {
      gzerr << "No ROS 2 topics: " << error.what() << ".\n";
      return;
    }
    using gazebo::event::Events;
    connections_ = {
        Events::ConnectWorldUpdateEnd([this] { Update(); }),
        Events::ConnectSigInt([this] { stopping_ = true; }),
    };
  }

 private:
  struct Person {
    gazebo::physics::ModelPtr model;
    std::string name;
    Subscription<Twist> commands;
  };

  void Connect(sdf::ElementPtr settings) {
    topics_ = std::make_unique<Topics>();
    clock_ = topics_->Advertise<Clock>("/clock");
    places_ = topics_->Advertise<Transforms>("/people/tf");
    if (paced_) {
      limits_ = topics_->Subscribe<Clock>("/gazebo/run_until");
      topics_->WakeOn(limits_);
    }
    for (const auto &model : world_->Models()) {
      const std::string name = model->GetName();
      if (IsPerson(name)) {
        people_.push_back({model, name, topics_->Subscribe<Twist>("/people/" + name + "/cmd_vel")});
      } else if (name.rfind("shuttle", 0) == 0) {
        shuttles_.emplace_back(model, settings, *topics_);
      }
    }
  }

  void Update() {
    const auto time = world_->SimTime();
    if (++steps_ % std::max(period_steps_, 1U) == 0) {
      Publish({time.sec, time.nsec});
      Pace(time);
    }
    for (auto &shuttle : shuttles_) {
      shuttle.Drive(time.Double());
    }
    for (const auto &person : people_) {
      Twist command{};
      if (person.commands.Take(command) && std::isfinite(command.linear[0] + command.linear[1] + command.linear[2])) {
        person.model->SetLinearVel({command.linear[0], command.linear[1], command.linear[2]});
      }
    }
  }

  // The clock goes last, so whoever has heard it knows that the rest has been sent.
  void Publish(Clock now) {
    for (auto &shuttle : shuttles_) {
      shuttle.Publish(now);
    }
    std::vector<Transform> places;
    for (const auto &person : people_) {
      places.push_back({{now, "map"}, person.name.c_str(), ToRos(person.model->WorldPose())});
    }
    places_.Publish({Borrow(places)});
    clock_.Publish(now);
  }

  // Holds the world until it may go on. The clock is repeated meanwhile for nodes that are still starting.
  void Pace(const gazebo::common::Time &time) {
    while (paced_ && !stopping_ && world_->Running() && time >= gazebo::common::Time(limit_.sec, limit_.nanosec)) {
      if (!topics_->Wait(DDS_MSECS(200))) {
        clock_.Publish({time.sec, time.nsec});
      }
      limits_.Take(limit_);
    }
  }

  gazebo::physics::WorldPtr world_;
  std::unique_ptr<Topics> topics_;
  Publisher<Clock> clock_{};
  Publisher<Transforms> places_{};
  Subscription<Clock> limits_{};
  std::vector<Shuttle> shuttles_;
  std::vector<Person> people_;
  unsigned period_steps_ = 1;
  uint64_t steps_ = 0;
  bool paced_ = false;
  Clock limit_{};
  std::atomic<bool> stopping_ = false;
  std::vector<gazebo::event::ConnectionPtr> connections_;
};

GZ_REGISTER_WORLD_PLUGIN(Bridge)

}  // namespace ride_hailing
