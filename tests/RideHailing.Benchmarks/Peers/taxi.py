"""Runs SUMO, and drops each caller who has been given no taxi after some seconds: taxi.py CONFIGURATION SECONDS.

SUMO's own dispatch algorithms never refuse a call and take the oldest first, so one rush would make every later
rider late.
"""
import sys
from xml.etree import ElementTree

import traci

configuration, patience = sys.argv[1], int(sys.argv[2])
options = {option.tag: option.get('value') for option in ElementTree.parse(configuration).getroot()}
routes = ElementTree.parse(options['route-files'])
taxis = [vehicle.get('id') for vehicle in routes.iter('vehicle')]
traci.start(['sumo', '-c', configuration])
for person in routes.iter('person'):
    caller = person.get('id')
    traci.simulationStep(float(person.get('depart')) + patience)
    taken = [traci.vehicle.getParameter(taxi, 'device.taxi.currentCustomers') for taxi in taxis]
    if caller not in ' '.join(taken).split() and caller in traci.person.getIDList():
        traci.person.removeStages(caller)
traci.simulationStep(float(options['end']))
traci.close()
