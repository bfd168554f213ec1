FROM ubuntu:26.04
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends ca-certificates dotnet-sdk-10.0 git nodejs npm python3-venv \
    && python3 -m venv /opt/python
ENV PATH=/opt/python/bin:$PATH
