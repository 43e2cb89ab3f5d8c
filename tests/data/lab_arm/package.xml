<package format="3"><name>lab_arm</name></package>
