<!-- A comment -- with dashes -- before the declaration -->
<?xml version="1.0" encoding="ISO-8859-1" standalone="no" ?>
<vs>
  <world gridSize="4,4,3">
    <blockList color="128,128,128" ids="RANDOM" seed="7">
      <block position="(0, 0, 0)" color="#ff0000" isWall="true"/>
      <blocksLine plane="1" line=" 0" values="1 1" color="Gold"/>
      <blocksLine line="1" values="010000"/>
      <blockBox boxOrigin="1,0,0" boxSize="2,1,1" color="0x0000ff"/>
    </blockList>
    <targetList>
      <target format="grid">
        <cell position="0,0,0"/>
        <targetLine plane="1" line="0" values="1"/>
        <targetLine line="1" values="1"/>
      </target>
    </targetList>
    <obstacleList><obstacle position="3,3,0"/></obstacleList>
  </world>
</vs>
